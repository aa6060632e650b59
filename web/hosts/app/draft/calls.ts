import { type ErrorReport, toReport } from "../../../base/errors.js";
import { interpretCall, isCall } from "../../../contract/calls/index.js";

/** What the text of a formula field means as a call from a script, or why it cannot be read as one. */
export function asCall(text = ""): { call?: ReturnType<typeof interpretCall>; error?: ErrorReport } {
  try {
    return isCall(text) ? { call: interpretCall(text) } : {};
  } catch (error) {
    return { error: toReport(error) };
  }
}
