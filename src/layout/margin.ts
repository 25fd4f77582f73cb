import { type Frame, Trait } from './frame.js';
import type { Room } from './space.js';

/** Lays a box out below its top margin. The margin gives way before content is forced into too little room. */
export function layoutBelowMargin(
  room: Room | undefined,
  marginTop: number,
  layout: (room: Room | undefined) => Frame | undefined,
): { frame: Frame | undefined; marginTop: number } {
  if (!room || marginTop === 0) return { frame: layout(room), marginTop };
  const mayGiveWay = room.mustProgress && marginTop > 0;
  const frame = layout({
    remaining: room.remaining - marginTop,
    reserve: room.reserve,
    fresh: room.fresh,
    isAtTop: room.isAtTop,
    mustProgress: room.mustProgress && !mayGiveWay,
  });
  if (frame || !mayGiveWay) return { frame, marginTop };
  const forced = layout(room)?.copy();
  if (forced) forced.traits |= Trait.Adapted;
  return { frame: forced, marginTop: 0 };
}
