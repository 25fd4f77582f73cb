import { type FieldValue, openPdf } from 'platen-pdf/read';
import { loosely } from '../../known-names.js';
import { checkPattern, EACH_OPTION, runBatch } from '../batch.js';
import { defineCommand, onlyInput } from '../command.js';
import { DATA_OPTIONS, propsOf, readData } from '../data/read.js';
import { type DataFile, type Fields, isFields } from '../data/record.js';
import { checkOutput, deliver, refuseToReplaceInput, writeOutput } from '../files.js';
import { placeholdersOf } from '../output-pattern.js';
import { countOf, Failure, inCommandTerms, type Problem, UsageError } from '../problem.js';
import { DROP_SIGNATURES, openOptions, PASSWORD, QUIET, sourceOf } from './existing-pdf.js';

export const command = defineCommand({
  usage: 'FORM --data FILE -o OUT',
  description: 'Fills in the fields of a PDF by their names, which "platen info FORM" lists.',
  options: {
    output: { value: 'OUT', short: 'o', help: 'The file to write, or - for standard output' },
    ...DATA_OPTIONS,
    each: EACH_OPTION,
    set: {
      value: 'NAME=VALUE',
      multiple: true,
      help: 'Set a field, whatever the data says. May be repeated',
    },
    flatten: { help: 'Make the fields part of their pages' },
    incremental: { help: 'Append to the bytes of the form. A signed one is filled so by default' },
    'drop-signatures': DROP_SIGNATURES,
    password: PASSWORD,
    quiet: QUIET,
  },
  examples: [
    'form.pdf --data answers.json -o filled.pdf',
    'form.pdf --set agree=yes --flatten -o filled.pdf',
    'form.pdf --data people.csv --each -o "out/{name}.pdf"',
  ],

  async run(inputs, values, context) {
    const { terminal } = context;
    const { output, flatten, incremental } = values;
    const saveOptions = { incremental, dropSignatures: values['drop-signatures'] };
    const input = onlyInput(inputs, 'PDF to fill');
    if (output === undefined) throw new UsageError('Name the file to write, as in -o filled.pdf.');
    if (values.data === undefined && (values.each || !(values.set || flatten))) {
      throw new UsageError('Give the values, as in --data answers.json.');
    }
    checkOutput(values.each ? checkPattern(output) : output, terminal);
    // Only the data file is protected, since writing the filled form over the empty one is allowed.
    if (values.data !== undefined) refuseToReplaceInput(output, [values.data]);
    const settings = Object.fromEntries((values.set ?? []).map(parseSetting));
    const data = values.data === undefined ? undefined : await readData(values.data, values, terminal);
    const source = await sourceOf(input, context);
    const options = openOptions(values.password, context);
    const form = await openPdf(source, options);
    const fieldNames = new Set(form.fields.map(({ name }) => loosely(name)));

    if (!data || !values.each) {
      const given = { ...(data && byFullName(onlyRecord(data))), ...settings };
      await form.fill(given, { flatten });
      const content = countOf(Object.keys(given).length, 'field');
      return deliver(output, await form.save(saveOptions), terminal, content);
    }

    // A column that the output pattern uses need not be a field of the form.
    const forName = placeholdersOf(output).filter((name) => !fieldNames.has(loosely(name)));
    async function make(fields: Fields, path: string, warn: (problem: Problem) => void): Promise<void> {
      const given = Object.entries(byFullName(fields)).filter(([name]) => !forName.includes(name));
      const file = await openPdf(source, {
        ...options,
        onWarning: (warning) => warn(inCommandTerms(warning)),
      });
      await file.fill({ ...Object.fromEntries(given), ...settings }, { flatten });
      await writeOutput(path, await file.save(saveOptions), terminal);
    }
    const files = [input, values.data as string];
    return runBatch(
      { records: data.records, pattern: output, inputs: files, concurrency: 1, make },
      terminal,
      context.catchInterrupt(),
    );
  },
});

function parseSetting(setting: string): [string, string] {
  const [name, ...value] = setting.split('=');
  if (value.length === 0) throw new UsageError(`--set is "${setting}". Write it as NAME=VALUE.`);
  return [name, value.join('=')];
}

function onlyRecord(data: DataFile): Fields {
  const { records } = data;
  if (records.length === 1) return propsOf({ records, isList: false });
  const fix = records.length > 1 ? ' To fill a form for each, give --each.' : '';
  throw new Failure(`The data has ${countOf(records.length, 'record')}.${fix}`);
}

/** `{ address: { city } }` sets the field `address.city`. */
function byFullName(fields: Fields, prefix = ''): Record<string, FieldValue> {
  const entries = Object.entries(fields).flatMap(([name, value]) =>
    isFields(value) ? Object.entries(byFullName(value, `${prefix}${name}.`)) : [[prefix + name, value]],
  );
  return Object.fromEntries(entries);
}
