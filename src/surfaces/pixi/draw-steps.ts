// A tile is drawn as a list of steps. The type parameter is the form that its meshes are in:
// `MeshData` once they are built, and `Mesh` once they are on the GPU.

/** One thing to draw: a mesh, or a group of further steps. */
export type Step<M> = MeshStep<M> | GroupStep<M>;

export interface MeshStep<M> {
  readonly mesh: M;
}

/** Steps that are drawn on a target of their own, which is then blended in as a whole. */
export interface GroupStep<M> {
  readonly steps: Step<M>[];
  readonly opacity: number;
  readonly blend?: 'normal' | 'multiply';
  /** Steps that draw a mask. The group shows only where they have drawn. */
  readonly clip?: Step<M>[];
}

/** All the meshes in some steps, including those in groups and in their clips. */
export function meshesIn<M>(steps: readonly Step<M>[]): M[] {
  return steps.flatMap((step) => {
    if ('mesh' in step) return [step.mesh];
    return [...meshesIn(step.steps), ...meshesIn(step.clip ?? [])];
  });
}
