/** Redis cannot be reached, or refuses. The message is one line, and holds no password. */
export class QueueError extends Error {
  override readonly name = 'QueueError';
}
