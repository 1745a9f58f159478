// shex.js as a validator for `shacl-oracle grade`. It is given parsed data, and fetches nothing.
"use strict";

const readline = require("node:readline");
const { Parser, Store } = require("n3");
const { ctor: neighbourhoods } = require("@shexjs/neighborhood-rdfjs");
const { rdfJsTerm2Ld } = require("@shexjs/term");
const ShExUtil = require("@shexjs/util");
const { ShExValidator } = require("@shexjs/validator");

// Without the empty prefix, the parser renames blank nodes, and the focus would be lost.
const triples = (text) => new Parser({ format: "N-Triples", blankNodePrefix: "" }).parse(text);
const term = (text) => triples(`<urn:s> <urn:p> ${text} .`)[0].object;

function reply(request) {
  if (request.shexj === null) {
    return { verdict: "unsupported", message: "ShExJ cannot express the schema" };
  }
  try {
    ShExUtil.isWellDefined(request.shexj, {});
  } catch (failure) {
    if (failure.message.includes("circular negative")) return { verdict: "ill-defined" };
    throw failure;
  }
  const shapeMap = [request, ...(request.also ?? [])].map((pair) => ({
    node: rdfJsTerm2Ld(term(pair.node)),
    shape: pair.shexj_shape,
  }));
  const graph = neighbourhoods(new Store(triples(request.graph)));
  const results = new ShExValidator(request.shexj, graph).validateShapeMap(shapeMap);
  return { verdict: results.every((r) => r.status === "conformant") ? "conforms" : "fails" };
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  const request = JSON.parse(line);
  let fields;
  try {
    // A case that was written in ShEx is answered as written, not from its translation.
    fields = reply({ ...request, ...request.original });
  } catch (failure) {
    fields = { verdict: "error", message: String(failure) };
  }
  console.log(JSON.stringify({ id: request.id, ...fields }));
});
