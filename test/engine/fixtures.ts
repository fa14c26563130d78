import { Feature, PointFeature, Renderer, Sizing } from 'burin';

export class Town extends PointFeature {}
export class City extends Town {}

/** A feature that no standard renderer can draw. */
export class Alien extends Feature {
  bounds() {
    return [50, 50, 50, 50];
  }
}

export const sizing = new Sizing({ width: 100, height: 100 });

/** A renderer class with the given `render`, and the given `reach` or else the default one. */
export function rendererThat(render, reach) {
  return class extends Renderer {
    render = render;
    reach = reach ?? super.reach;
  };
}

export const DrawsNothing = rendererThat(() => {});
