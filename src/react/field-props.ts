import type { NodeProps } from './props.js';

export interface FormCommonProps extends NodeProps {
  name?: string;
  value?: number | string;
  defaultValue?: number | string;
  required?: boolean;
  readOnly?: boolean;
  noExport?: boolean;
}

export interface FieldSetProps extends NodeProps {
  name: string;
}

export interface TextInputFormatting {
  type: 'date' | 'time' | 'percent' | 'number' | 'zip' | 'zipPlus4' | 'phone' | 'ssn';
  param?: string;
  nDec?: number;
  sepComma?: boolean;
  negStyle?: 'MinusBlack' | 'Red' | 'ParensBlack' | 'ParensRed';
  currency?: string;
  currencyPrepend?: boolean;
}

export interface TextInputProps extends FormCommonProps {
  align?: 'left' | 'center' | 'right';
  multiline?: boolean;
  password?: boolean;
  noSpell?: boolean;
  fontSize?: number;
  maxLength?: number;
  format?: TextInputFormatting;
}

export interface CheckboxProps extends FormCommonProps {
  checked?: boolean;
  onState?: string;
  offState?: string;
  xMark?: boolean;
  backgroundColor?: string;
  borderColor?: string;
}

export interface SelectAndListProps extends FormCommonProps {
  select?: string[];
  sort?: boolean;
  edit?: boolean;
  multiSelect?: boolean;
  noSpell?: boolean;
}
