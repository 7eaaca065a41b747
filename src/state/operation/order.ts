import { asReported } from "../../analysis/operation/asReported";
import { orderOf } from "../../dispatch/order";
import { unlessBadInput } from "../../domain/inputError";
import type { Inputs } from "../../domain/inputs";
import type { OperationSettings } from "../../domain/operationSettings";
import type { Order } from "../../domain/order";
import { oncePer } from "../../domain/remember";
import { editInputs, useInputs } from "../inputsStore";
import { presentState, useOperation } from "./record";
import { report } from "./reports";

type Attempt = { order: Order; problem: null } | { order: null; problem: string };

/** The order, or why these inputs give none: the same object for as long as they last. */
export const tryOrder = oncePer((inputs: Inputs) =>
  unlessBadInput<Attempt>(
    () => ({ order: orderOf(inputs), problem: null }),
    (problem) => ({ order: null, problem }),
  ),
);

/** The order under the present inputs and reports. It needs no plan, so it keeps up with a slider. */
export function useOrder(): Order | null {
  const state = useOperation();
  return useInputs(({ inputs }) => tryOrder(asReported(inputs, state)).order);
}

export function editOperation(change: Partial<OperationSettings>): void {
  editInputs({ operation: { ...useInputs.getState().inputs.operation, ...change } });
}

export function setWithdrawn(receiver: string, withdrawn: boolean): void {
  const state = presentState();
  const others = useInputs.getState().inputs.operation.withdrawn.filter((id) => id !== receiver);
  if (state) report([{ kind: withdrawn ? "closed" : "open", subject: receiver, at: state.now }]);
  else editOperation({ withdrawn: withdrawn ? [...others, receiver] : others });
}
