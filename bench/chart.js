import { parse, View } from 'vega';
import { compile } from 'vega-lite';

const COLOURS = ['#0072b2', '#cc79a7', '#999999'];

/** An SVG bar chart of `{ workload, contender, relative }` rows, in the order given. */
export function drawChart(values) {
  const { spec } = compile({
    title: { text: 'Time taken, where this package is 1', subtitle: 'Shorter is faster', anchor: 'start' },
    background: 'white',
    width: 520,
    height: { step: 11, for: 'offset' },
    data: { values },
    encoding: {
      y: { field: 'workload', sort: null, title: null, axis: { labelLimit: 0 } },
      yOffset: { field: 'contender', sort: null },
      x: { field: 'relative', type: 'quantitative', title: null, axis: { labelExpr: "datum.label + '×'" } },
    },
    layer: [
      { mark: 'bar', encoding: { color: { field: 'contender', sort: null, title: null, scale: { range: COLOURS } } } },
      {
        mark: { type: 'text', align: 'left', dx: 3, fontSize: 9 },
        encoding: { text: { field: 'relative', format: '.1f' } },
      },
    ],
    config: { legend: { orient: 'top' } },
  });
  return new View(parse(spec), { renderer: 'none' }).toSVG();
}
