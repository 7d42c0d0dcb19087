// The pages are compiled when the package is built. They take a while to import, so they are loaded on first use.
import type { StaticSite } from './static.d.ts';
import type { PageData } from './study/page-data.ts';

export async function staticSite(): Promise<StaticSite> {
  return (await import('#site/static')).default;
}

/** The whole page or an error, never a part of it. */
export async function renderPage<Route extends keyof PageData>(route: Route, data: PageData[Route]): Promise<string> {
  const { respond } = await import('#site/server');
  const response = await respond(route, data);
  const text = await response.text();
  if (!response.ok) throw new Error(`The ${route} page could not be rendered.`, { cause: text });
  return text;
}
