import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request as httpRequest } from 'node:http';
import { CLI, STREET_STYLE_FILE } from './paths.js';

/** How many requests are under way at once. */
const CLIENT_COUNT = 8;

/** `burin serve` with the street style, in a process of its own, and the clients that load it. */
export class RunningService {
  #child;
  #url;
  #agent = new Agent({ keepAlive: true });

  /** With a `coreCount`, the service may use only that many cores, which needs Linux. */
  static async start(flags, coreCount) {
    const command = [process.execPath, CLI, 'serve', STREET_STYLE_FILE, '--port', '0', ...flags];
    if (coreCount) command.unshift('taskset', '-c', `0-${coreCount - 1}`);

    const [program, ...args] = command;
    const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'inherit'] });
    const [greeting] = await once(child.stdout, 'data');
    const [url] = /http:\S+(?=\/)/.exec(greeting);
    return new RunningService(child, url);
  }

  constructor(child, url) {
    this.#child = child;
    this.#url = url;
  }

  /**
   * Sends all of a generator's requests, and gives how many did not get the status they expect.
   * `afterEach` is called as each request is answered.
   */
  async sendAll(requests, afterEach = () => {}) {
    let droppedCount = 0;

    // The clients share the one generator, so each takes the next request when it is free.
    const runClient = async () => {
      for (const request of requests) {
        const status = await this.#send(request);
        if (status !== request.expectedStatus) droppedCount++;
        afterEach();
      }
    };

    await Promise.all(Array.from({ length: CLIENT_COUNT }, runClient));
    return droppedCount;
  }

  /** The resident memory of the service's process, by its own metrics. */
  async readMegabytes() {
    const response = await fetch(`${this.#url}/metrics`);
    const metrics = await response.text();
    const [, bytes] = /^process_resident_memory_bytes (\d+)/m.exec(metrics);
    return Number(bytes) / 2 ** 20;
  }

  async stop() {
    this.#agent.destroy();
    this.#child.kill();
    await once(this.#child, 'exit');
  }

  /** Resolves to the status once the whole answer has come, or to undefined if none comes. */
  #send({ path, body }) {
    const method = body ? 'POST' : 'GET';
    const headers = body ? { 'content-type': 'application/json' } : undefined;

    return new Promise((resolve) => {
      const request = httpRequest(this.#url + path, { agent: this.#agent, method, headers });
      request.on('response', (response) => {
        response.on('end', () => resolve(response.statusCode));
        // This reads the body and throws it away.
        response.resume();
      });
      request.on('error', () => resolve(undefined));
      request.end(body);
    });
  }
}
