/** A paragraph. Text between `[^` and `]` is a footnote. */
export type Paragraph = string;

export interface Topic {
  id?: string;
  title: string;
  paragraphs: Paragraph[];
}

export const preface: Paragraph[] = [
  'A page is a small machine for reading. When it works, nobody notices it: the eye finds the next line without searching, the thumb has a margin to rest on, and the note that explains a hard word is waiting at the foot of the same page.',
  'This little book describes the parts of that machine, and is its own specimen. Its contents, running heads, columns and notes were all placed by the rules that it explains. None of them was moved by hand.',
];

export const theLine: Topic[] = [
  {
    id: 'measure',
    title: 'The measure',
    paragraphs: [
      'The length of a line is called its measure. If it is too long, the eye loses its way on the journey back to the left margin, and reads the same line twice. If it is too short, the sentence is chopped into crumbs, and the spaces between the words must stretch until holes open in the text.',
      'For one column, about sixty-five characters is comfortable.[^The count includes spaces. Two and a half lower-case alphabets, set end to end, make a handy gauge.] For two or more columns, forty will do, because the way back is short and the reader is often searching rather than studying.',
      'The measure cannot be chosen alone. A larger type needs a longer line, and a longer line needs more room below it. Whoever changes one of the three should look again at the other two.',
    ],
  },
  {
    title: 'Leading',
    paragraphs: [
      'Printers once pushed their lines apart with thin strips of lead, and the room between lines is still named after the metal.[^It rhymes with heading, and not with reading.] Text that is set solid looks dark and hurried. With too much leading it falls apart into stripes, and the paragraph no longer reads as one thing.',
      'A third of the type size is a good first guess. Faces with tall lower-case letters want a little more, and so do languages that carry many accents. Headings want less, since their lines are few and are taken in at a glance.',
    ],
  },
  {
    id: 'breaking',
    title: 'Where to break',
    paragraphs: [
      'The simple way to fill a paragraph is to put as many words on the first line as it will hold, and then do the same with the second. This is quick, and for ragged text it is good enough. In justified text it has a weakness: a greedy line may take the short word that the next one needed, and leave its neighbour gaping.',
      'The better way is to weigh all the breaks of a paragraph together. Each possible line is given a cost, which grows steeply as its spaces depart from their natural width, and the set of breaks with the least total cost is chosen.[^The method was published by Knuth and Plass in 1981. It sounds slow, but a break need only look back as far as one line can reach, so the work grows no faster than the text.] A slightly tight line near the top can then prevent a very loose one further down.',
      'Hyphens give the method more places to choose from. They have a price too, which is higher for two in a row, so that they appear only where they do some good.',
    ],
  },
];

export const thePage: Topic[] = [
  {
    title: 'Margins',
    paragraphs: [
      'An open book shows two pages, and the reader sees them as one picture. The two inner margins meet in the middle and count as a single band, while each outer margin stands alone and must leave room for a thumb. That is why the margins of a left-hand page mirror those of a right-hand page instead of repeating them.',
      'A right-hand page is called a recto, and always has an odd number. Its back is the verso. Chapters traditionally begin on a recto, even if the verso before it has to stay empty.[^Such a page is counted, but bears no number and no running head.]',
    ],
  },
  {
    id: 'widows',
    title: 'Widows and orphans',
    paragraphs: [
      'A page must end somewhere, and some places are worse than others. The first line of a paragraph looks abandoned at the foot of a page. The last line looks worse at the top of the next one, above all when it is short. The cure is to move one more line across, and to accept that the page comes up a little short.',
      'A heading needs the same care. It announces something, and so it must never be the last thing on its page. If the text below it moves on, the heading goes along. The head of a table behaves likewise, and is repeated wherever the table continues.',
    ],
  },
  {
    id: 'notes',
    title: 'Notes',
    paragraphs: [
      'A footnote makes a circular demand. It must stand on the page of its call, but it takes room from that page, and may push its own call over to the next. Then the note has to follow, the room comes free again, and the call could return.[^A compositor breaks the circle by trial. The text is shortened a line at a time until all the notes that it still calls will fit below it. If the next line calls a long note, that line may stay as long as the note can at least begin on the page; the rest of the note is carried over, and takes its place at the head of the notes on the following page, under a longer rule.]',
      'Notes are set smaller than the text, so that the eye can skip them, and are parted from it by a short rule. On a page of two columns they run across both, which keeps them in one sequence and in one place.',
    ],
  },
  {
    title: 'Running heads',
    paragraphs: [
      'The line at the top of a page tells readers where they are. It is of little use to repeat the title of the book, which they already hold in their hands. The name of the chapter on the left and of the topic on the right serve them better.',
      'Dictionaries go further, and show the first and last entry of each page. Such a head cannot be written until the page below it is full, although it is printed above it.[^The glossary of this book has heads of that kind.]',
    ],
  },
];

export const glossary: [term: string, meaning: string, topic?: string][] = [
  ['Ascender', 'The part of a lower-case letter that rises above the height of an x, as in b, d and h.'],
  ['Baseline', 'The unseen line that letters stand on.'],
  ['Bleed', 'Ink that runs past the edge of the finished page, so that no white shows after cutting.'],
  ['Call', 'The raised number or sign that leads from the text to a note.', 'notes'],
  ['Counter', 'The white that a letter encloses, wholly or in part.'],
  ['Crop marks', 'Fine lines outside the page that show where to cut.'],
  ['Descender', 'The part of a letter that hangs below the baseline, as in g, p and y.'],
  ['Em', 'A length equal to the size of the type. Half of it is an en.'],
  ['Float', 'A picture or box at one side of the text, which runs around it.'],
  ['Folio', 'The printed number of a page.'],
  ['Gutter', 'The white between two columns, or between two facing pages.'],
  ['Hyphenation', 'Dividing a word between two lines, at the edge of a syllable.', 'breaking'],
  ['Justified', 'Set so that both edges of the text are straight.', 'breaking'],
  ['Kerning', 'A change to the distance between two particular letters, such as A and V.'],
  ['Leader', 'A row of dots that guides the eye across a gap.'],
  ['Ligature', 'Two or more letters drawn as one, most often f and i.'],
  ['Measure', 'The length of a full line.', 'measure'],
  ['Orphan', 'The first line of a paragraph, left alone at the foot of a page.', 'widows'],
  ['Pica', 'Twelve points, or a sixth of an inch.'],
  ['Point', 'The unit of type size. Seventy-two make an inch.'],
  ['Ragged', 'Set with natural spaces, so that one edge of the text is uneven.'],
  ['Recto', 'A right-hand page.'],
  ['River', 'A streak of white where wide spaces happen to lie under each other.'],
  ['Serif', 'The small stroke that finishes a main stroke of a letter.'],
  ['Small capitals', 'Capitals drawn at about the height of lower-case letters.'],
  ['Spread', 'Two facing pages, seen together.'],
  ['Tabular figures', 'Digits of equal width, which line up in columns.'],
  ['Verso', 'A left-hand page.'],
  ['Widow', 'The last line of a paragraph, left alone at the top of a page.', 'widows'],
  ['X-height', 'The height of a lower-case letter that has no ascender.'],
];
