// Fails if the official parser finds an error in the AsyncAPI document or in a schema that it leads to.
import { fromFile, Parser } from "@asyncapi/parser";

const ERROR = 0;
const { document, diagnostics } = await fromFile(new Parser(), "schemas/asyncapi.yaml").parse();
const errors = diagnostics.filter((one) => one.severity === ERROR);
for (const error of errors) console.error(`${error.source}: ${error.path.join("/")}: ${error.message}`);
process.exitCode = document && errors.length === 0 ? 0 : 1;
