import { type CoreFailure, OUT_OF_MEMORY } from "./core.js";
import { withFreshArrays } from "./handover.js";
import type { Problem } from "./problem.js";
import type { Service } from "./service.js";
import { startThread, type Thread } from "./thread.js";
import type { Reply } from "./worker-main.js";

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

  call<Method extends keyof Service>(
    method: Method,
    ...args: Parameters<Service[Method]>
  ): Promise<ReturnType<Service[Method]>> {
    return new Promise((resolve, reject) => {
      if (this.isStopped) throw CANCELLED;
      this.settle = (reply) =>
        "value" in reply ? resolve(reply.value as ReturnType<Service[Method]>) : reject(reply.failure);
      this.thread.keepAlive(true);
      try {
        const buffers: ArrayBuffer[] = [];
        this.thread.post({ method, args: withFreshArrays(args, buffers) }, buffers);
      } catch {
        this.receive({ failure: OUT_OF_MEMORY });
      }
    });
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
