import type { ComponentClass, PropsWithChildren } from 'react';
import type * as Fields from './react/field-props.js';
import type { AttachmentProps, HighlightProps } from './react/navigation-props.js';

/** At run time a primitive is a string. */
type Primitive<Props> = ComponentClass<Props>;

/** A file inside the PDF. In a `Document` it is listed by the viewer; on a page it also shows an icon. */
export const Attachment = 'ATTACHMENT' as unknown as Primitive<AttachmentProps>;
/** Text that is marked as a reader would mark it, with an optional comment. */
export const Highlight = 'HIGHLIGHT' as unknown as Primitive<PropsWithChildren<HighlightProps>>;
/** A box whose `Radio`s are one field. */
export const RadioGroup = 'RADIO_GROUP' as unknown as Primitive<PropsWithChildren<Fields.RadioGroupProps>>;
/** One choice, at any depth in a `RadioGroup`. */
export const Radio = 'RADIO' as unknown as Primitive<Fields.RadioProps>;
/** A push button, which submits or resets the form, or runs another action. */
export const Button = 'BUTTON' as unknown as Primitive<Fields.ButtonProps>;
/** A place for a digital signature: the reader's, or the one of the document's `sign`. */
export const SignatureField = 'SIGNATURE_FIELD' as unknown as Primitive<Fields.SignatureFieldProps>;
