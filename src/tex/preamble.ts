import type { BookHead, Page } from '../layout/display-list.js';
import { LINK_AREA } from '../layout/paragraph/decorations.js';
import { MOST_EXPANSION } from '../layout/paragraph/fine.js';
import { COSTS } from '../linebreak/breaker.js';
import { JOINTS_TO_A_SPACE, RAISE, UNDERLINE } from '../shaping/items.js';
import { dimension } from './dimensions.js';
import type { Registry } from './registry.js';
import { hex, hexText } from './running-text.js';

const UNDERLINE_RULE = `height-${UNDERLINE.depth}\\dafsize depth${(UNDERLINE.depth + UNDERLINE.thickness).toFixed(3)}\\dafsize`;

const MACROS: string = String.raw`% A page is blocks and rules, each placed by its distance from the top left corner.
\hoffset=-1in \voffset=-1in
\newenvironment{dafpage}{\setbox2=\vbox to\paperheight\bgroup\offinterlineskip}{\vss\egroup\shipout\box2 }
% {x}{y}{width}: paragraphs, one under another. The first baseline is one leading below y.
\newenvironment{dafblock}[3]{\vbox to0pt\bgroup\kern#2\moveright#1\vbox\bgroup\hsize=#3\relax}{\egroup\vss\egroup}
% {x}{y}{width}{height}{red green blue}
\newcommand\dafrule[5]{\vbox to0pt{\kern#2\moveright#1\hbox{\special{color push rgb #5}%
  \vrule width#3 height#4\special{color pop}}\vss}}

% {role}{L or R}{size}{leading}. An R paragraph is mirrored whole, so its indents count from the right.
\newdimen\dafsize
\newenvironment{dafpar}[4]{\def\dafend{\csname end#2\endcsname}\hbox\bgroup\csname begin#2\endcsname\vbox\bgroup
  \special{pdf:literal direct /daf-#1-#2 MP}\hrule width\hsize height0pt
  \dafsize=#3\baselineskip=#4\lineskiplimit=-\maxdimen \prevdepth=0pt \parskip=0pt \parfillskip=0pt \everypar{}%
  \let\par\endgraf \let\-\dafpoint \def~{\penalty10000\ }\dafsigns}{\dafendlines\kern-\prevdepth\egroup\dafend\egroup}
\newcommand\dafendlines{\par}
% A last line is flush unless one of these is given.
\newcommand\dafshortlast{\parfillskip=0pt plus 1fil\relax}
\newcommand\dafshiftlast[1]{\leftskip=0pt plus #1fil \rightskip=0pt plus -#1fil \parfillskip=0pt plus 1fil\relax}
\newcommand\dafcenterlast{\dafshiftlast{.5}}
\newcommand\dafsigns{\chardef\#=35 \chardef\$=36 \chardef\%=37 \chardef\&=38 \chardef\_=95 \chardef\{=123 \chardef\}=125
  \chardef\textbackslash=92 \chardef\textasciicircum=94 \chardef\textasciitilde=126 }

% Inside a paragraph. Parts of a word that are kept apart are not joined and shaped again.
\newcommand\dafpoint{\discretionary{-}{}{}}
\newcommand\dafapart{\kern0pt\relax}
\newcommand\dafbreak{\penalty-10000\relax}
\newcommand\dafoverlay[2]{\hbox{\setbox0=\hbox{#2}\beginL#1\box0\endL}}
\newcommand\dafraise[1]{\raise${RAISE}\dafsize\hbox{#1}}
\newcommand\dafunder{\dafoverlay{\rlap{\vrule width\wd0 ${UNDERLINE_RULE}}}}
\newcommand\dafunderskip{\leaders\hrule ${UNDERLINE_RULE}\hskip}
\newcommand\dafaction[2]{\expandafter\def\csname dafaction#1\endcsname{#2}}
\newcommand\daflink[1]{\dafoverlay{\special{pdf:ann width \the\dimexpr\wd0\relax\space height \the\dimexpr${LINK_AREA.above}\dafsize\relax\space
  depth \the\dimexpr${LINK_AREA.below}\dafsize\relax\space <</Subtype/Link/Border[0 0 0]/A<<\csname dafaction#1\endcsname>>>>}}}
\newcommand\daftarget[1]{\dafoverlay{\special{pdf:dest <#1> [@thispage /XYZ @xpos @ypos null]}}}`;

const PICTURE_MACRO: string = String.raw`
% {x}{y} of its middle, {width}{height} as it is stored, {the matrix that turns it upright}{file}
\newcommand\dafpicture[6]{\vbox to0pt{\kern#2\moveright#1\hbox{\special{pdf:btrans matrix #5 0 0}%
  \kern-\dimexpr#3/2\relax\lower\dimexpr#4/2\relax\hbox{\special{pdf:image width #3 height #4 (#6)}}\special{pdf:etrans}}\vss}}`;

const FINE_MACROS: string = String.raw`
% {give}{hang}{the share of a short last line's room that goes before it}. TeX breaks the paragraph as if each line
% could give so much. Then the lines are taken off, from the last, and each is scaled and packed again.
\newdimen\dafhang \newcount\dafline \newcount\dafscale
\newcommand\daffine[3]{\rightskip=0pt plus#1 minus#1\dafhang=#2\def\dafshare{#3}\let\dafendlines\dafscalelines
  \def\-{\discretionary{-\dafhangs}{}{}}\def\,{\dafhangs\penalty0\hskip\dafhang\relax}}
\newcommand\dafhangs{\kern-\dafhang\relax}
\newcommand\dafscalelines{{\par}\dafline=\prevgraf \setbox4=\vbox{}\hfuzz=1pt
  \loop\setbox0=\lastbox\unskip\unpenalty\dafscaleline\advance\dafline-1 \ifnum\dafline>0 \repeat\unvbox4 \prevdepth=0pt}
\newcommand\dafscaleline{\dimen0=\wd0 \dimen2=\parshapeindent\dafline \setbox0=\hbox{\unhbox0\unskip}\skip0=0pt
  \dafscale=\ifdim\wd0>0pt \numexpr\dimen0*1000/\ifdim\wd0<.5\dimen0 \numexpr\dimen0/2\relax\else\wd0\fi\relax\else1000 \fi
  \ifdim\dimexpr\wd0*\dafscale/1000>\dimen0 \advance\dafscale-1 \fi
  \ifnum\dafscale>${1000 + MOST_EXPANSION} \dafscale=${1000 + MOST_EXPANSION} \fi\ifnum\dafscale<${1000 - MOST_EXPANSION} \dafscale=${1000 - MOST_EXPANSION} \fi
  \ifnum\dafline=\prevgraf\ifnum\gluestretchorder\parfillskip>0 \ifdim\wd0<\dimen0
    \dafscale=1000 \skip0=0pt plus\dafshare fil\relax\fi\fi\fi
  \setbox0=\hbox to\dimexpr\dimen0*1000/\dafscale{\hskip\skip0\unhbox0\hskip-\skip0}\wd0=\dimen0 \dp0=0pt
  \setbox4=\vbox{\moveright\dimen2\vbox to\baselineskip{\vss\ifnum\dafscale=1000 \box0 \else
    \special{pdf:btrans xscale \ifnum\dafscale<1000 0.\the\dafscale\else1.\expandafter\dafgobble\the\dafscale\fi}%
    \box0 \special{pdf:etrans}\fi}\unvbox4}}
\def\dafgobble#1{}`;

const JOINT_MACRO: string = String.raw`
% Where text without spaces may break and stretch.
\def\|{\hskip0pt plus\dimexpr\gluestretch\spaceskip/${JOINTS_TO_A_SPACE}\relax\relax}`;

export type Sheet = Pick<Page, 'width' | 'height' | 'bleed'>;

export function preamble(
  book: BookHead,
  { width, height, bleed }: Sheet,
  registry: Registry,
  lastCapital: number,
): string {
  const hasPictures = registry.pictures.size > 0;
  const rare = [
    hasPictures ? PICTURE_MACRO : '',
    registry.hasFineLines ? FINE_MACROS : '',
    registry.hasJoints ? JOINT_MACRO : '',
    bleed > 0
      ? `\n% Positions count from the corner of the trimmed page.\n\\advance\\hoffset ${dimension(bleed)} \\advance\\voffset ${dimension(bleed)}`
      : '',
  ];
  const action = (link: string): string =>
    link.startsWith('#') ? `/S/GoTo/D<${hex(link.slice(1))}>` : `/S/URI/URI<${hex(link)}>`;
  const metadata = [
    ...(book.title ? [`\\special{pdf:docinfo <</Title<${hexText(book.title)}>>>}`] : []),
    ...(book.author ? [`\\special{pdf:docinfo <</Author<${hexText(book.author)}>>>}`] : []),
    ...(book.credits.length > 0 ? [`\\special{pdf:docinfo <</Subject<${hexText(book.credits.join('; '))}>>>}`] : []),
    `\\special{pdf:put @catalog <</Lang(${book.language})>>}`,
  ];
  return String.raw`% Made by talmudifier-ts. Compile it with Tectonic or XeLaTeX, with the ${hasPictures ? 'folders "fonts" and "pictures"' : 'folder "fonts"'} beside it.
% TeX breaks every paragraph itself, to its \parshape. The shapes suit this text: after large edits, make it again.
\documentclass{article}
\paperwidth=${dimension(width + 2 * bleed)} \paperheight=${dimension(height + 2 * bleed)} \pdfpagewidth=\paperwidth \pdfpageheight=\paperheight

% Words divide only at the points spelled out in the text, and all word spaces in a paragraph are alike.
\TeXXeTstate=1 \XeTeXdashbreakstate=0 \defaulthyphenchar=-1
\pretolerance=${COSTS.pretolerance} \tolerance=${COSTS.tolerance} \linepenalty=${COSTS.linePenalty} \hyphenpenalty=${COSTS.hyphenPenalty} \hbadness=10000
\adjdemerits=${COSTS.adjDemerits} \doublehyphendemerits=${COSTS.doubleHyphenDemerits} \finalhyphendemerits=${COSTS.finalHyphenDemerits}
\count255=33 \loop\sfcode\count255=1000 \ifnum\count255<${lastCapital} \advance\count255 by1 \repeat

${MACROS}${rare.join('')}

${[...registry.fonts].map(([definition, name]) => `\\font${name}=${definition}`).join('\n')}
${[...registry.links].map(([link, number]) => `\\dafaction{${number}}{${action(link)}}\n`).join('')}
\newcommand\dafmetadata{${metadata.join('%\n  ')}}
`;
}
