import { CANCELLED, CoreWorker } from "./core-worker.js";
import type { Problem } from "./problem.js";
import { coreCount } from "./thread.js";

/** A cancelled task that ends within this time saves starting a new worker. */
const GRACE_MS = 150;
const IDLE_MS = 60_000;
/** A worker whose memory has grown large waits only for a prompt next task, and then gives the memory back. */
const LARGE_HEAP_BYTES = 200e6;
const LARGE_IDLE_MS = 3000;

export interface TaskOptions {
  signal: AbortSignal;
  /** The pool grows to this many workers, if that is more than the cores. */
  workers: number;
  /** Goes ahead of other tasks that wait: a new curve should not queue behind old replicates. */
  urgent?: boolean;
  /** What follows needs the room: a worker that has grown large gives its memory back at once. */
  freesMemory?: boolean;
  /** Prefers a worker that already holds this problem. */
  problem?: Problem;
}

interface Waiting extends TaskOptions {
  start(worker: CoreWorker): Promise<void>;
  reject(reason: unknown): void;
}

const idle = new Map<CoreWorker, ReturnType<typeof setTimeout>>();
const waiting: Waiting[] = [];
/** Problems whose replicates are under way, so that workers should go on holding them. */
const inUse = new Set<Problem>();
let busy = 0;
let source: string | undefined;

function takeIdle(worker: CoreWorker): CoreWorker {
  clearTimeout(idle.get(worker));
  idle.delete(worker);
  return worker;
}

function takeWorker({ problem, workers }: Waiting): CoreWorker | undefined {
  const free = [...idle.keys()].reverse();
  const best = free.find(({ holds }) => holds === problem) ?? free[0];
  if (best) return takeIdle(best);
  return busy < Math.max(coreCount(), workers) ? new CoreWorker(source as string) : undefined;
}

async function giveBack(worker: CoreWorker): Promise<void> {
  if (worker.holds && !inUse.has(worker.holds)) await worker.hold(undefined).catch(() => {});
  busy -= 1;
  if (!worker.isStopped) {
    const wait = worker.heapBytes > LARGE_HEAP_BYTES ? LARGE_IDLE_MS : IDLE_MS;
    const timer = setTimeout(() => takeIdle(worker).stop(), wait);
    timer.unref?.();
    idle.set(worker, timer);
  }
  dispatch();
}

function dispatch(): void {
  while (waiting.length > 0) {
    const [task] = waiting.splice(
      Math.max(
        waiting.findIndex(({ urgent }) => urgent),
        0,
      ),
      1,
    );
    if (task.signal.aborted) continue;
    try {
      const worker = takeWorker(task);
      if (!worker) return void waiting.unshift(task);
      busy += 1;
      void task.start(worker);
    } catch (failure) {
      task.reject(failure);
    }
  }
}

/** Runs `work` with a worker to itself. Workers start on first need, and are shared by all analyses. */
export async function withWorker<Value>(
  options: TaskOptions,
  work: (worker: CoreWorker) => Promise<Value>,
): Promise<Value> {
  source ??= (await import("./generated/worker-source.js")).workerSource;
  const { signal } = options;
  if (signal.aborted) throw CANCELLED;
  return new Promise((resolve, reject) => {
    let running: CoreWorker | undefined;
    const cancel = () => {
      reject(CANCELLED);
      if (running) setTimeout(() => running?.stop(), GRACE_MS);
    };
    signal.addEventListener("abort", cancel, { once: true });
    const start = async (worker: CoreWorker) => {
      running = worker;
      const outcome = work(worker);
      await outcome.catch(() => {});
      running = undefined;
      if (options.freesMemory && worker.heapBytes > LARGE_HEAP_BYTES) worker.stop();
      signal.removeEventListener("abort", cancel);
      // First, so that the caller's next task finds this worker free and does not start another.
      void giveBack(worker);
      outcome.then(resolve, reject);
    };
    waiting.push({ ...options, start, reject });
    dispatch();
  });
}

/** Lets workers keep the problem's model between the tasks of `work`, and frees it afterwards. */
export async function whileHeld<Value>(problem: Problem, work: () => Promise<Value>): Promise<Value> {
  inUse.add(problem);
  try {
    return await work();
  } finally {
    inUse.delete(problem);
    const holders = [...idle.keys()].filter(({ holds }) => holds === problem);
    busy += holders.length;
    await Promise.all(holders.map((worker) => giveBack(takeIdle(worker))));
  }
}
