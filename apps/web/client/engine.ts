// The page's end of the worker.
import type { Progress, Refusal, Reply, Request, Service } from '../src/protocol.js';

export class Refused extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.message);
  }
}

interface Waiting {
  readonly resolve: (value: never) => void;
  readonly reject: (error: Refused) => void;
}

export class Engine {
  private readonly url: string;
  private readonly waiting = new Map<number, Waiting>();
  private worker?: Worker;
  private requests = 0;

  constructor(
    source: string,
    private readonly onProgress: (progress: Progress) => void,
  ) {
    this.url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  }

  call<Method extends keyof Service>(
    method: Method,
    ...parameters: Parameters<Service[Method]>
  ): Promise<Awaited<ReturnType<Service[Method]>>> {
    const request: Request = { id: this.requests++, method, parameters };
    (this.worker ??= this.start()).postMessage(request);
    return new Promise((resolve, reject) => this.waiting.set(request.id, { resolve, reject }));
  }

  /** Ends all work at once, even inside a long loop. Its calls are never answered, and the next starts a new worker. */
  cancel(): void {
    if (this.waiting.size === 0) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.waiting.clear();
  }

  private start(): Worker {
    const worker = new Worker(this.url);
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      if (worker !== this.worker) return;
      if ('progress' in data) return this.onProgress(data.progress);
      const call = this.waiting.get(data.id);
      this.waiting.delete(data.id);
      if ('refusal' in data) call?.reject(new Refused(data.refusal));
      else call?.resolve(data.value as never);
    };
    worker.onerror = ({ message = 'it could not start' }): void => {
      const refusal = { message: `The browser stopped the work: ${message}`, choices: [] };
      for (const { reject } of this.waiting.values()) reject(new Refused(refusal));
      this.cancel();
    };
    return worker;
  }
}
