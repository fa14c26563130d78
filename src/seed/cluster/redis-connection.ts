import { Redis } from 'ioredis';

/**
 * Connects to Redis, and fails at once if it is not there. If the connection is lost later, it
 * warns, and commands wait for Redis to come back.
 */
export async function connectToRedis(url: string, warn: (message: string) => void): Promise<Redis> {
  // Messages name only the host, since the URL may hold a password.
  const { host } = new URL(url);
  const redis = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null });
  try {
    await openConnection(redis);
  } catch (error) {
    redis.disconnect();
    const { message, code } = error as NodeJS.ErrnoException;
    // eslint-disable-next-line preserve-caught-error -- The error may hold the password.
    throw new Error(`cannot connect to Redis at ${host}: ${message || code}`);
  }

  // Each attempt to reconnect is an event, so this warns of only the first in each outage.
  const warnOfNextOutage = (): void => {
    redis.once('reconnecting', () => warn(`lost Redis at ${host}; waiting for it to come back`));
  };
  warnOfNextOutage();
  redis.on('ready', warnOfNextOutage);
  return redis;
}

/** Resolves when the connection is lost, or at once if it is down already. */
export function waitForDisconnection(redis: Redis): Promise<void> {
  if (redis.status !== 'ready') return Promise.resolve();
  return new Promise((resolve) => redis.once('close', resolve));
}

function openConnection(redis: Redis): Promise<void> {
  return new Promise((resolve, reject) => {
    // The event says why a connection failed, which `connect` does not. The listener stays on, so
    // that ioredis does not print later errors as unhandled.
    redis.on('error', reject);
    redis.connect().then(resolve, reject);
  });
}
