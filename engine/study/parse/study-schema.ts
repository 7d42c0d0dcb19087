import { type Parameter, type ParameterSpec, takesNumbers } from '../../text/parameter-spec.ts';
import { describeAllowed } from '../../text/value.ts';
import type { Catalogue } from '../catalogue.ts';
import {
  arrayOf,
  MAX_AXIS_VALUES,
  MAX_LABEL_LENGTH,
  RANGE,
  ref,
  type Schema,
  STUDY,
  schemaOf,
  TEXT,
} from './structure.ts';

/**
 * The JSON Schema with which editors complete and check a study. `parseStudy` checks more: units and combinations.
 * The default catalogue comes first.
 */
export function studySchema(catalogues: readonly Catalogue[]): Schema {
  const [usual, ...others] = catalogues;
  const choice = others.reduceRight(
    // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword
    (otherwise, each) => ({ if: setting(each.parameters[each.chosenBy!]!), then: ref(each.name), else: otherwise }),
    ref(usual!.name),
  );
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Roadcell study',
    allOf: [choice],
    definitions: Object.fromEntries(catalogues.map((each) => [each.name, nestedIn(each.name, schemaOfModel(each))])),
  };
}

/** A study whose base, grid or some case names the parameter. */
function setting(parameter: Parameter): Schema {
  const map = { type: 'object', anyOf: spellingsOf(parameter).map((spelling) => ({ required: [spelling] })) };
  const sections = { base: map, grid: map, cases: { type: 'array', contains: map } };
  return {
    type: 'object',
    anyOf: Object.entries(sections).map(([key, schema]) => ({ required: [key], properties: { [key]: schema } })),
  };
}

/** Models share names, so each has its own definitions. */
function nestedIn(name: string, schema: Schema): Schema {
  return JSON.parse(JSON.stringify(schema).replaceAll('"#/definitions/', `"#/definitions/${name}/definitions/`));
}

function schemaOfModel(catalogue: Catalogue): Schema {
  const parameters = Object.values(catalogue.parameters);
  const byParameter = (valueIn: (parameter: Parameter) => Schema, others?: Record<string, Schema>): Schema => {
    const entries = parameters.flatMap((each) => spellingsOf(each).map((spelling) => [spelling, valueIn(each)]));
    return schemaOf({ keys: { ...others, ...Object.fromEntries(entries) } });
  };
  const oneValue = ({ name }: Parameter): Schema => ref(name);
  return {
    ...schemaOf(STUDY),
    definitions: {
      base: byParameter(oneValue),
      case: byParameter(axisOf, { label: { ...TEXT, maxLength: MAX_LABEL_LENGTH } }),
      grid: byParameter(axisOf),
      where: byParameter(oneValue, { case: TEXT }),
      key: { enum: ['case', ...parameters.flatMap(spellingsOf)] },
      metric: { enum: Object.keys(catalogue.metrics) },
      range: schemaOf(RANGE),
      quantity: { anyOf: [{ type: 'number' }, ref('withUnit')] },
      withUnit: {
        description: 'A number with a unit, such as 2.6 GHz.',
        type: 'string',
        pattern: '^\\s*[-+−]?[.,]?[0-9]',
      },
      ...Object.fromEntries(parameters.map((each) => [each.name, valueSchema(each)])),
    },
  };
}

function spellingsOf({ name, aliases = [] }: Parameter): string[] {
  return [name, ...aliases];
}

function valueSchema(spec: ParameterSpec): Schema {
  const { range, choices, file } = spec;
  const forms = [
    range && {
      type: range.whole ? 'integer' : 'number',
      [range.aboveMin ? 'exclusiveMinimum' : 'minimum']: range.min,
      maximum: range.max,
    },
    choices && { enum: choices },
    takesNumbers(spec) && ref('withUnit'),
    file && { type: 'string', pattern: '[./\\\\]' },
  ];
  return {
    description: `${spec.meaning} It takes ${describeAllowed(spec)}.`,
    default: spec.default,
    anyOf: forms.filter(Boolean),
  };
}

function axisOf(spec: Parameter): Schema {
  const { name } = spec;
  const forms = takesNumbers(spec) ? [ref(name), ref('range')] : [ref(name)];
  const list = arrayOf({ anyOf: forms }, { minItems: 1, maxItems: MAX_AXIS_VALUES, uniqueItems: true });
  return { description: spec.meaning, anyOf: [list, ...forms] };
}
