import { isTileOrigin } from '../engine/study/parse/basemap.ts';

/** What pages run under, with the tile servers that they may load images from. The stack and `serve` both send it. */
export function securityPolicy(tileOrigins: readonly string[]): string {
  return [
    "default-src 'none'",
    // The explorer traces a corridor in WebAssembly. This admits no text as script.
    "script-src 'self' 'wasm-unsafe-eval'",
    // The style sheet is in the page, and charts carry styles of their own.
    "style-src 'unsafe-inline'",
    ["img-src 'self' data:", ...tileOrigins].join(' '),
    // The decoder of Zstandard rasters loads its own bytes from a data: address.
    "connect-src 'self' data:",
    // The explorer's worker starts from a blob, the one way that also works from disk.
    'worker-src blob:',
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

export const CONTENT_SECURITY_POLICY: string = securityPolicy([]);

/** Admits the tile server that a page names in its head, and no other study's. */
export function securityPolicyOfPage(html: string): string {
  const [, origin = ''] = /<meta name="tile-server" content="([^"]*)"/.exec(html.split('<title>', 1)[0]!) ?? [];
  return securityPolicy(isTileOrigin(origin) ? [origin] : []);
}
