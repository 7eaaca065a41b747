import { expose, transfer } from "comlink";
import { writeModel, writePlanFile } from "./exportFiles";

function moved(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  return transfer(bytes, [bytes.buffer]);
}

const endpoint = {
  writePlanFile: (...request: Parameters<typeof writePlanFile>) => writePlanFile(...request).then(moved),
  writeModel: (...request: Parameters<typeof writeModel>) => writeModel(...request).then(moved),
};

export type ExportEndpoint = typeof endpoint;

expose(endpoint);
