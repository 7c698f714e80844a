// What every report has: its frame, and the head that gives the answer.

import { type Markup, markup, unbroken } from './markup';
import { PLAYER_SCRIPT, playerPolicy } from './player';
import { PAGE_STYLE } from './style';

/** The figure is true of the subject, so the two can stand alone as a title. */
export interface Answer {
  subject: string;
  figure: string;
}

export interface Page {
  answer: Answer;
  /** What stands under the answer. */
  lead: Markup | false;
  sections: Markup;
  hasPlayer: boolean;
}

export const statementMarkup = (statement: string): Markup =>
  markup`${statement.split(/(Z_D)/).map((part) => (part === 'Z_D' ? markup`Z<sub>D</sub>` : part))}`;

export const section = (id: string, heading: string | false, content?: Markup): Markup | undefined =>
  content && markup`<section id="${id}">${heading && markup`<h2>${heading}</h2>`}${content}</section>\n`;

/** It loads nothing, and has a script only to steer a moving polygon. */
export function pageText({ answer: { subject, figure }, lead, sections, hasPlayer }: Page): string {
  const header = markup`<header><h1 class="answer" style="--characters:${figure.length}"><small>${subject}</small> ${figure}</h1>
<p class="status"><span class="verdict">✓ Checked in exact arithmetic</span> <span class="aside">Not peer reviewed</span></p>
${lead}</header>`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'${hasPlayer && `; ${playerPolicy()}`}">
<title>${subject}: ${figure}</title>
<style>${PAGE_STYLE}</style></head>
<body>${unbroken(header)}
<main>${sections}</main>
${hasPlayer && markup`<script>${PLAYER_SCRIPT}</script>`}</body></html>
`.source;
}
