/** The paths of all fields in a JSON Schema, such as `questions[].totals[].vote`. */
export function fieldsOf(schema, path = "") {
  const fields = (schema.anyOf ?? schema.oneOf ?? []).flatMap((variant) => fieldsOf(variant, path));
  if (schema.items) fields.push(...fieldsOf(schema.items, `${path}[]`));
  for (const [key, part] of Object.entries(schema.properties ?? {})) {
    const field = path === "" ? key : `${path}.${key}`;
    fields.push(field, ...fieldsOf(part, field));
  }
  return [...new Set(fields)];
}
