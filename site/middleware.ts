import type { MiddlewareHandler } from 'astro';

/** Left alone, Astro prints a page's error with its stack, and gives the caller only a status. */
export const onRequest: MiddlewareHandler = ({ isPrerendered }, next) =>
  isPrerendered ? next() : next().catch((error: Error) => new Response(error.stack, { status: 500 }));
