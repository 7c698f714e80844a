import { type Markup, markup } from './markup';
import { type Bar, lanesChart, legend, type Series, stairsChart } from './run-charts';
import { PAGE_STYLE } from './style';

const RUN_STYLE = markup`${PAGE_STYLE}
h1.run{font-size:clamp(1.2rem,3.6vw,1.65rem)}h2{margin:1.9rem 0 .4rem}
.verdict.running{color:var(--plain)}.verdict.stopped,.verdict.deleting{color:var(--edge)}
.verdict.failed,.verdict.refuted,.failed,.overdue{color:var(--mirrored)}
.batch,.workers{color:var(--plain)}.job,.dollars{color:var(--proved)}.part{color:var(--edge)}
.working{color:var(--faint)}.overdue{opacity:.55}.shade{fill:currentColor;opacity:.14}
.chart{margin:.6rem 1rem 0 3.6rem;padding-bottom:1.7rem}p.aside{margin:.4rem 0}
.chart .bar{stroke:var(--paper);stroke-width:.4}
dl.tiles{grid-template-columns:repeat(auto-fit,minmax(min(14rem,45%),1fr));gap:.6rem;margin:1rem 0}
.tiles div{background:var(--card);border-radius:8px;padding:.55rem .8rem}
.tiles dt,.tiles small{font-size:.85rem;white-space:normal}
.tiles small{display:block;color:var(--faint);font-weight:400}
.tiles dd{font-size:clamp(.95rem,3.6vw,1.3rem);font-weight:600;font-variant-numeric:tabular-nums}
.trouble{border-left:3px solid var(--mirrored);padding-left:.8rem}
@media (max-width:32rem){#where dl{display:block}#where dd{margin-bottom:.6rem}}
`;

/** A run as its page shows it, with every figure in words already. */
export interface RunView {
  runId: string;
  /** Its class in the style. */
  status: string;
  verdict: string;
  heading: string;
  remarks: string[];
  trouble?: string;
  tiles: { name: string; value: string; detail?: string }[];
  seconds: number;
  bounds: Series[];
  boundsNote: string;
  workers?: Series;
  dollars: Series;
  bars: Bar[];
  barKinds: Pick<Series, 'kind' | 'name'>[];
  barsNote: string;
  table?: { heading: string; columns: string[]; rows: string[][] };
  places: { name: string; text: string; url?: string }[];
  footer: string;
}

const section = (id: string, heading: string, content: Markup | false): Markup | false =>
  content && markup`<section id="${id}"><h2>${heading}</h2>${content}</section>`;

function chartSections(view: RunView): Markup {
  const { workers, dollars, bars, barKinds } = view;
  const bounds = view.bounds.filter(({ points }) => points.length > 0);
  const duration = 1.03 * Math.max(1, view.seconds, ...bars.map(({ from, seconds }) => from + seconds));
  const amount = (series?: Series) =>
    series !== undefined &&
    series.points.length > 0 &&
    stairsChart([series], duration, { height: 110, isAmount: true });
  const used = barKinds.filter((key) => bars.some(({ kind }) => kind === key.kind));
  return markup`${section(
    'bounds',
    'Bounds',
    bounds.length > 0 &&
      markup`${stairsChart(bounds, duration, { height: 200 })}${legend(bounds)}
<p class="aside">${view.boundsNote}</p>`,
  )}
${section(
  'workers',
  'Workers',
  bars.length > 0 &&
    markup`${lanesChart(bars, duration)}${legend(used)}<p class="aside">${view.barsNote}</p>`,
)}
${section('working', 'Workers at each check', amount(workers))}
${section('cost', 'Dollars', amount(dollars))}`;
}

function tableSection({ heading, columns, rows }: NonNullable<RunView['table']>): Markup {
  const row = (cells: string[]) =>
    markup`<tr>
${cells.map((cell, place) => markup`<td data-heading="${columns[place]}">${cell}</td>`)}</tr>\n`;
  return markup`<section id="table"><h2>${heading}</h2><table>
<thead><tr>${columns.map((name) => markup`<th>${name}</th>`)}</tr></thead>
<tbody>${rows.map(row)}</tbody></table></section>`;
}

/** One HTML page about a cloud run, finished or not. It loads nothing, and has no script. */
export function runPage(view: RunView): string {
  const { runId, status, verdict, heading, remarks, trouble, tiles, table, places, footer } = view;
  const tile = ({ name, value, detail }: RunView['tiles'][number]) =>
    markup`<div><dt>${name}</dt><dd>${value}${detail && markup`<small>${detail}</small>`}</dd></div>\n`;
  const place = ({ name, text, url }: RunView['places'][number]) =>
    markup`<dt>${name}</dt>
<dd>${url ? markup`<a href="${url}">${text}</a>` : markup`<code>${text}</code>`}</dd>\n`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Run ${runId}: ${status}</title>
<style>${RUN_STYLE}</style></head>
<body><header><p class="verdict ${status}">${verdict}</p><h1 class="run">${heading}</h1>
${remarks.map((remark) => markup`<p>${remark}</p>`)}${trouble && markup`<p class="trouble">${trouble}</p>`}
<dl class="tiles">${tiles.map(tile)}</dl></header>
<main>${chartSections(view)}${table && tableSection(table)}
<section id="where"><h2>Where it is</h2><dl>${places.map(place)}</dl>
<p class="aside">${footer}</p></section></main></body></html>
`.source;
}
