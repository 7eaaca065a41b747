import { expose } from "comlink";
import { solverLocation } from "../planner/solverLocation";
import { planningEndpoint } from "./planningEndpoint";

expose(planningEndpoint(solverLocation));
