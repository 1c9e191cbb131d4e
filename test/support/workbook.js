import { strToU8, zipSync } from "fflate";

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE = 'xmlns="http://schemas.openxmlformats.org/package/2006/relationships"';
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** An .xlsx file from { sheet name: rows }. A cell is text, a number, null, or { xml } for its attributes and content. */
export function workbook(sheets, extraFiles = {}) {
  const strings = [];
  const cell = (value, column, row) => {
    if (value === null || value === "") return "";
    const content =
      value.xml ??
      (typeof value === "number" ? `><v>${value}</v>` : ` t="s"><v>${strings.push(value) - 1}</v>`);
    return `<c r="${String.fromCharCode(65 + column)}${row + 1}"${content}</c>`;
  };
  const names = Object.keys(sheets);
  const each = (write) => names.map((name, at) => write(at + 1, name)).join("");
  const sheetFiles = names.map((name, at) => {
    const rows = sheets[name].map(
      (cells, row) =>
        `<row r="${row + 1}">${cells.map((value, column) => cell(value, column, row)).join("")}</row>`,
    );
    return [
      `xl/worksheets/sheet${at + 1}.xml`,
      `<worksheet ${MAIN}><sheetData>${rows.join("")}</sheetData></worksheet>`,
    ];
  });
  const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const files = {
    "[Content_Types].xml":
      '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">' +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `<Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>` +
      `<Override PartName="/xl/sharedStrings.xml" ContentType="${TYPE}.sharedStrings+xml"/>` +
      `${each((number) => `<Override PartName="/xl/worksheets/sheet${number}.xml" ContentType="${TYPE}.worksheet+xml"/>`)}</Types>`,
    "_rels/.rels": `<Relationships ${PACKAGE}><Relationship Id="w" Type="${RELATIONS}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${each((number, name) => `<sheet name="${name}" sheetId="${number}" r:id="s${number}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels":
      `<Relationships ${PACKAGE}><Relationship Id="t" Type="${RELATIONS}/sharedStrings" Target="sharedStrings.xml"/>` +
      `${each((number) => `<Relationship Id="s${number}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${number}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(sheetFiles),
    "xl/sharedStrings.xml": `<sst ${MAIN}>${strings.map((text) => `<si><t xml:space="preserve">${escaped(text)}</t></si>`).join("")}</sst>`,
    ...extraFiles,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), {
    mtime: new Date(2026, 0, 1),
  });
}
