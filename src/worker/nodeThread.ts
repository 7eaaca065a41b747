import { parentPort } from "node:worker_threads";
import { type Endpoint, expose } from "comlink";
import { planningEndpoint } from "./planningEndpoint";

// Node's ports are event targets, as a browser's are.
expose(planningEndpoint(), parentPort as unknown as Endpoint);
