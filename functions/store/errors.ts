// The state machine and the tests match these names, so they never change. Bad input is an `InputError`.

/** The name is spelt out, since a bundler may rename a class. */
function errorNamed<Name extends string>(
  name: Name,
): new (
  message: string,
  options?: ErrorOptions,
) => Error & { name: Name } {
  return class extends Error {
    override readonly name = name;
  };
}

/** The plan was made by another build, whose rows must not be mixed with this one's. Trying again cannot help. */
export class EngineMismatch extends errorNamed('EngineMismatch') {}

/** The run has no plan: it was never made, or has been pruned. Trying again cannot help. */
export class MissingPlan extends errorNamed('MissingPlan') {}

/** A shard could not be computed or stored. */
export class ShardFailed extends errorNamed('ShardFailed') {}

/** A shard that a run needs is not in the store. */
export class MissingShard extends errorNamed('MissingShard') {}

/** A blob that a run needs is not in the store, or is damaged. Trying again cannot help. */
export class MissingBlob extends errorNamed('MissingBlob') {}

/** The run has given up, and the message says why. */
export class RunFailed extends errorNamed('RunFailed') {}

/** A run is complete, but its pages could not be rendered or stored. */
export class SiteFailed extends errorNamed('SiteFailed') {}

/** A stored file is not as it was written. */
export class DamagedFile extends errorNamed('DamagedFile') {}

/** The store is being pruned. Trying again later will help. */
export class StoreBusy extends errorNamed('StoreBusy') {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Hears of what the user should know, though the work goes on. */
export type Warn = (message: string) => void;
