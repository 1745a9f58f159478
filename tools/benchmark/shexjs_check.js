// Usage: node shexjs_check.js SCHEMA GRAPH…
// Checks each FHIR document's root against the start shape in one shex.js process, and prints a
// line for each: the file and `conforms` or `fails`. NODE_PATH must lead to the adapter's modules.
"use strict";

const { readFileSync } = require("node:fs");
const { Parser, Store } = require("n3");
const { ctor: neighbourhoods } = require("@shexjs/neighborhood-rdfjs");
const ShExParser = require("@shexjs/parser");
const { rdfJsTerm2Ld } = require("@shexjs/term");
const { ShExValidator } = require("@shexjs/validator");

const BASE = "http://example.org/";
const FHIR = "http://hl7.org/fhir/";

const [schemaFile, ...graphFiles] = process.argv.slice(2);
const schema = ShExParser.construct(BASE, {}, { index: true }).parse(
  readFileSync(schemaFile, "utf8"),
);
for (const file of graphFiles) {
  const store = new Store(new Parser({ baseIRI: BASE }).parse(readFileSync(file, "utf8")));
  const pairs = store
    .getSubjects(`${FHIR}nodeRole`, `${FHIR}treeRoot`)
    .map((root) => ({ node: rdfJsTerm2Ld(root), shape: ShExValidator.Start }));
  const results = new ShExValidator(schema, neighbourhoods(store)).validateShapeMap(pairs);
  const conforms = results.every((result) => result.status === "conformant");
  console.log(`${file}\t${conforms ? "conforms" : "fails"}`);
}
