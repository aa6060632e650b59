import { type CoreFailure, OUT_OF_MEMORY } from "./core.js";
import { type Column, copyInto, pack } from "./handover.js";
import type { Problem } from "./problem.js";
import type { Service } from "./service.js";
import { startThread, type Thread } from "./thread.js";
import type { Call, Reply } from "./worker-main.js";

export const CANCELLED: CoreFailure = { code: "cancelled", message: "The analysis was cancelled." };

/** One worker, answering one call at a time. Calls reject with a CoreFailure. */
export class CoreWorker {
  /** The problem whose model the worker holds for replicates. */
  holds: Problem | undefined;
  heapBytes = 0;
  isStopped = false;
  private readonly thread: Thread;
  private settle: ((reply: Reply) => void) | undefined;

  constructor(source: string) {
    this.thread = startThread(source, (reply) => this.receive(reply));
  }

  async call<Method extends keyof Service>(
    method: Method,
    ...given: Parameters<Service[Method]>
  ): Promise<ReturnType<Service[Method]>> {
    try {
      const { args, buffers, staged } = pack(given);
      let spare: ArrayBuffer | undefined;
      for (const column of staged) {
        const copy = copyInto(spare, column);
        const returned = await this.send({ method: "stage", args: [copy] }, [copy.buffer as ArrayBuffer]);
        spare = (returned as Column).buffer as ArrayBuffer;
      }
      return (await this.send({ method, args }, buffers)) as ReturnType<Service[Method]>;
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      // A copy could not be made, or not be sent.
      this.receive({ failure: OUT_OF_MEMORY });
      throw OUT_OF_MEMORY;
    }
  }

  async hold(problem: Problem | undefined): Promise<void> {
    if (this.holds === problem) return;
    this.holds = undefined;
    await this.call("hold", problem);
    this.holds = problem;
  }

  stop(): void {
    this.receive({ failure: CANCELLED });
  }

  private send(call: Call, transfer: ArrayBuffer[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.isStopped) throw CANCELLED;
      this.settle = (reply) => ("value" in reply ? resolve(reply.value) : reject(reply.failure));
      this.thread.keepAlive(true);
      this.thread.post(call, transfer);
    });
  }

  private receive(reply: Reply): void {
    this.thread.keepAlive(false);
    if ("value" in reply) {
      this.heapBytes = reply.heapBytes;
    } else if (reply.failure.code !== "cannot-fit") {
      // After anything but a refusal of the model, the worker's state is not to be trusted.
      this.isStopped = true;
      this.thread.stop();
    }
    this.settle?.(reply);
    this.settle = undefined;
  }
}

/** An object's methods, as they are called from another thread. */
export type Remote<Local> = {
  [Name in keyof Local]: Local[Name] extends (...args: infer Args) => infer Value
    ? (...args: Args) => Promise<Value>
    : never;
};

export function serviceOn(worker: CoreWorker): Remote<Service> {
  return new Proxy({} as Remote<Service>, {
    get: (_, method: keyof Service) => worker.call.bind(worker, method),
  });
}
