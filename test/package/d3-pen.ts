// declarations.test.ts compiles this file against the built declarations, and never runs it.
import { Path, type Pen } from 'burin';
import { geoPath } from 'd3-geo';
import { arc, area, line, linkHorizontal, symbol, symbolStar } from 'd3-shape';

const slice = { innerRadius: 0, outerRadius: 9, startAngle: 0, endAngle: 1 };
const points: [number, number][] = [[0, 0]];

Path.draw((pen) => arc().context(pen)(slice));
Path.draw((pen) => line().context(pen)(points));
Path.draw((pen) => area().context(pen)(points));
Path.draw((pen) => linkHorizontal().context(pen)({ source: [0, 0], target: [9, 9] }));
Path.draw((pen) => symbol(symbolStar).context(pen)());
Path.draw((pen) => symbolStar.draw(pen, 64));
Path.draw((pen) => geoPath(null, pen)({ type: 'Point', coordinates: [0, 0] }));

export function asCanvasPath(pen: Pen): CanvasPath {
  // @ts-expect-error A pen only builds a path.
  pen.fill();
  // @ts-expect-error It has no colours either.
  pen.fillStyle = 'red';
  return pen;
}
