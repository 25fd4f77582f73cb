import type { Rule } from '../layout/rules.js';
import { setDashedStroke } from './dashes.js';
import type { Surface } from './surface.js';

export function paintRules(
  surface: Surface,
  rules: readonly Rule[],
  left: number,
  top: number,
  opacity: number,
): void {
  for (const rule of rules) {
    if (rule.style !== 'solid') {
      strokeDashes(surface, { ...rule, x: left + rule.x, y: top + rule.y }, opacity);
      continue;
    }
    surface.setFill(rule.color, opacity);
    surface.content.rectangle(left + rule.x, top + rule.y, rule.width, rule.height);
    // Readers snap a lone rectangle to their pixels, which keeps thin lines even.
    surface.content.fill();
  }
}

function strokeDashes(surface: Surface, rule: Rule, opacity: number): void {
  const { x, y, width, height, isVertical } = rule;
  surface.save();
  setDashedStroke(surface, rule, isVertical ? width : height, opacity);
  const { content } = surface;
  if (isVertical) {
    content.moveTo(x + width / 2, y);
    content.lineTo(x + width / 2, y + height);
  } else {
    content.moveTo(x, y + height / 2);
    content.lineTo(x + width, y + height / 2);
  }
  content.stroke();
  surface.restore();
}
