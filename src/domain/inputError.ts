/** Something that the user can fix. The message says what, where and how, and is shown as it is. */
export class InputError extends Error {
  override name = "InputError";
}

/** Goes by name, since an error loses its class when it crosses from a worker. */
export function isInputError(error: unknown): error is Error {
  return error instanceof Error && error.name === "InputError";
}

/** The result of the work or, if its input is bad, that of `instead`, which is told what is wrong. */
export function unlessBadInput<Result>(work: () => Result, instead: (problem: string) => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!isInputError(error)) throw error;
    return instead(error.message);
  }
}

/** Bad input speaks for itself. Any other failure needs a `lead` that says what it was a failure of. */
export function describeFailure(error: unknown, lead: string): string {
  return isInputError(error) ? error.message : `${lead} ${error instanceof Error ? error.message : error}`;
}
