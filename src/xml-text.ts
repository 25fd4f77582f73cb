/** Matches a name that is safe to write as that of an XML element or attribute. */
export const XML_NAME = /^[a-z_][\w:.-]*$/i;
// oxlint-disable-next-line no-control-regex -- These are the characters that XML cannot hold.
const NOT_IN_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

/** Escapes text for the content of an XML element, or for an attribute in double quotes. */
export function escapeXml(text: string): string {
  return text.replace(NOT_IN_XML, '').replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
