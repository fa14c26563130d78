import { FlowFeature, FlowRenderer } from '../examples/flow/flow.js';
import { FrontFeature, FrontRenderer } from '../examples/front/front.js';
import { PieFeature, PieRenderer } from '../examples/pie/pie.js';
import { PulseFeature, PulseRenderer } from '../examples/pulse/pulse.js';
import { RailwayFeature, RailwayRenderer } from '../examples/railway/railway.js';
import windRenderers from '../examples/wind/wind.js';

/** The standard renderers, and those of all the examples. */
export const renderers = windRenderers
  .with(FlowFeature, FlowRenderer)
  .with(FrontFeature, FrontRenderer)
  .with(PieFeature, PieRenderer)
  .with(PulseFeature, PulseRenderer)
  .with(RailwayFeature, RailwayRenderer);
