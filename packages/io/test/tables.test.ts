import { describe, expect, it } from 'vitest';
import { outlineOf, read, refusal } from './support.js';

const NUMBERS = '1-2,2-3,3-4,4-5';
const NAMES = 'Ann Lee-Bob,Bob-Zoë';

describe('an edge table', () => {
  it.each([
    ['spaces', '1 2\n2 3\n3 4\n4 5\n'],
    ['mixed blanks and no last line end', ' 1  2\n2\t3 \n3 \t4\n4\t5'],
    ['tabs for alignment', '1\t\t2\n2\t\t3\n3\t\t4\n4\t\t5\n'],
    ['old Mac line ends', '1,2\r2,3\r3,4\r4,5\r'],
    ['bars', '1|2\n2|3\n3|4\n4|5\n'],
    ['comments and empty rows', '# a, b\n% c\n// d\n\n1 2 # first\n2 3\n\n3 4\n# e\n4 5\n'],
    ['empty rows of commas', ',\n1,2\n,\n2,3\n3, 4\n4 ,5\n'],
    ['an unknown header', 'u v\n1 2\n2 3\n3 4\n4 5\n'],
    ['a title', 'The karate club network\n1 2\n2 3\n3 4\n4 5\n'],
    ['a title and a header', 'My data\nleft right\n1 2\n2 3\n3 4\n4 5\n'],
    ['a title of two words above tabs', 'My data\n\n1\t2\n2\t3\n3\t4\n4\t5\n'],
    ['a space, then a tab before the weight', '% sym\n1 2\t1\n2 3\t1\n3 4\t1\n4 5\t2\n'],
    ['weights and times', '1 2 1 100\n2 3 1 200\n3 4 1 300\n4 5 1 400\n1 2 1 500\n'],
    ['a weight on some lines', '1 2\n2 3 4\n3 4\n4 5\n'],
    ['decimal commas after spaces', '1 2 0,5\n2 3 1,5\n3 4 2\n4 5 0,1\n'],
    ['decimal commas after semicolons', '1;2;0,5\n2;3;1,5\n3;4;2,0\n4;5;0,1\n1;5;0,0\n'],
    ["NumPy's default format", [1, 2, 3, 4].map((id) => `${id}.00000000e+00 ${id + 1}.00000000e+00`).join('\n')],
    ["Excel's sep= line", 'sep=;\n1;2\n2;3\n3;4\n4;5\n'],
    ["networkx's dictionaries", "1 2 {}\n2 3 {'weight': 2, 'c': 'x'}\n3 4 {'c': 1}\n4 5 {}\n1 5 {'weight': 0}\n"],
    ["pandas's index", ',0,1\n0,1,2\n1,2,3\n2,3,4\n3,4,5\n'],
    ["R's write.csv", '"","V1","V2"\n"1",1,2\n"2",2,3\n"3",3,4\n"4",4,5\n'],
    ["R's write.table", '"V1" "V2"\n"1" 4 5\n"2" 2 3\n"3" 3 4\n"4" 1 2\n'],
    ['a header that comes again', 'from,to\n1,2\n2,3\n\ufefffrom,to\n3,4\n4,5\n'],
  ])('reads numbers with %s', async (_, text) => expect(await outlineOf(text)).toBe(NUMBERS));

  it.each([
    ['no header', 'Ann Lee,Bob\nBob,Zoë\n'],
    ['tabs', 'Ann Lee\tBob\nBob\tZoë\n'],
    ['quotes', '"Ann Lee" Bob\nBob "Zoë"\n'],
    ['single quotes', "'Ann Lee' 'Bob'\n'Bob' 'Zoë'\n"],
    ['an unusual name for the weight', 'from,to,trust\nAnn Lee,Bob,1\nBob,Zoë,2\nZoë,Ann Lee,0\n'],
    ['a time that is no weight', 'from,to,time\nAnn Lee,Bob,0\nBob,Zoë,2\n'],
    ['no-break spaces', 'Ann Lee\u00a0,Bob\n\u00a0 Bob,Zoë\n'],
    [
      "Gephi's columns in any place and case",
      'Id,WEIGHT,target,Type,SOURCE\n0,1,Bob,x,Ann Lee\n1,2,Zoë,x,Bob\n2,0,Zoë,x,Ann Lee\n',
    ],
    ['a padded title', 'Friends;;\nfrom 2020;;\n;;\nSource;Target;Weight\nAnn Lee;Bob;1,5\nBob;Zoë;2\n'],
    ['a title with a comma', 'Friends, 2020\n\nSource,Target\nAnn Lee,Bob\nBob,Zoë\n'],
    ['numbered column names', 'person1,person2\nAnn Lee,Bob\nBob,Zoë\n'],
    ['lettered column names', 'Character A,Character B\nAnn Lee,Bob\nBob,Zoë\n'],
    ['a header that only its weight shows', 'who,whom,times\nAnn Lee,Bob,3\nBob,Zoë,4\n'],
    ['a line break in another column', 'source,target,remark\nAnn Lee,Bob,"two\nlines, ""quoted"""\nBob,Zoë,\n'],
    ['the kind of tie in the middle', 'Ann Lee,knows,Bob\nBob,knows,Zoë\n'],
  ])('reads names with %s', async (_, text) => expect(await outlineOf(text)).toBe(NAMES));

  it.each([
    ['a b\nc d\n', 'a-b,c-d'],
    ['n1 n2\nn3 n4\n', 'n1-n2,n3-n4'],
    ['node1 node2\nnode2 node3\n', 'node1-node2,node2-node3'],
    ['start end\nend middle\n', 'end-middle,end-start'],
    ['007 7\n7 7.0\n', '7-007,7-7.0'],
    ['1234567890123456789 1234567890123456788\n', '1234567890123456788-1234567890123456789'],
    ['__proto__ constructor\nconstructor NaN\n', 'NaN-constructor,__proto__-constructor'],
    ['# tags\n#a #b\n#b #c\n', '#a-#b,#b-#c'],
    ['sp|P1|X sp|P2|Y\n', 'sp|P1|X-sp|P2|Y'],
    ['"Lee, Ann" "Ray, Bob"\n', 'Lee, Ann-Ray, Bob'],
    ['(0,0) (0,1)\n', '(0,0)-(0,1)'],
    ['"Big" Joe,5" disk\n', '"Big" Joe-5" disk'],
  ])('keeps the ids of %j as text', async (text, expected) => expect(await outlineOf(text)).toBe(expected));

  it.each([
    ['a:b\nb:c\n', /line 1: expected the two ends of an edge \(see --delimiter\)/],
    ['a,b\r\n"c\r\nd",e\r\nf,g,h,i\r\nf,b\r\n', /line 4: expected at most/],
    ['1 2\n2 3\n3 4 5 6\n4 5\n', /line 3: expected at most 3 cells/],
    ['a b\nb c\nAnn Lee c\n', /line 3: .*"c"/],
    ['source,target\na,b\nLee, Ann,b\n', /line 3: expected at most 2 cells/],
    ['source,target,weight\na,b,heavy\n', /line 2: the weight "heavy" is not a number/],
    ['target,weight\na,1\n', /lacks a source or a target/],
    ['a,b\n"c,d\ne,f\n', /line 2: a quote is opened and never closed/],
    ['oops\n1 2\n2 3\n', /line 1: .*--skip/],
    ['Ann Lee Bob Ray\nBob Ray Cy\nCy Di\n', /line 1: expected at most/],
    ['source target\n1 2 0.5\n2 3 0.1\n', /line 2: expected at most 2 cells/],
    ['', /^input: the file is empty$/],
    ['# nothing\n', /no nodes and no edges/],
  ])('refuses %j', (text, message) => expect(read(text)).rejects.toMatchObject(refusal(message)));

  it.each([
    ['cat,mouse\na,b\nb,c\nc,d\nd,e\ne,a\n', /Line 1 .* --header/],
    [`30 29\n${Array.from({ length: 29 }, (_, at) => `${at} ${at + 1}\n`).join('')}`, /Line 1 .* --header/],
    ['1 2\n3\n4 5\n', /only one end .* line 2/],
    ['a,b\n#tag,b\n', /Line 2 .* --no-comments/],
    ['Ann Lee Bob Ray\nBob Ray Cy Young\n', /Names with spaces need quotes/],
    ['20 1 2\n20 2 3\n40 3 1\n60 1 2\n', /--columns 2,3/],
    ['Ann,Bob\nBOB,Cy\n', /"BOB" and "Bob" look alike/],
  ])('warns where %j may be misread', async (text, warning) => {
    expect((await read(text)).warnings).toEqual([expect.stringMatching(warning)]);
  });

  it('lets options settle what the file leaves open', async () => {
    expect(await outlineOf('cat,mouse\na,b\n', { header: true })).toBe('a-b');
    expect(await outlineOf('source,target\na,b\n', { header: false })).toBe('a-b,source-target');
    expect(await outlineOf('a,b\n#tag,b\n', { comments: false })).toBe('#tag-b,a-b');
    expect(await outlineOf('a,x:b\n', { delimiter: ':' })).toBe('a,x-b');
    expect(await outlineOf('9\n1 2\n', { skip: 1 })).toBe('1-2');
    expect(await outlineOf('100 1 2\n0 2 3\n', { columns: ['2', '3'] })).toBe('1-2,2-3');
    expect(await outlineOf('p,q,r\n1,a,b\n0,b,c\n', { columns: ['Q', 'r', 'p'] })).toBe('a-b,c');
    await expect(read('p,q\n1,2\n', { columns: ['p', 'z'] })).rejects.toMatchObject(refusal(/no column is named "z"/));
  });
});

describe('a text matrix', () => {
  it.each([
    ['no names', '0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n', '1-2,2-3,4'],
    ['exponents', '0e0 1.0e+00 0 0\n1e0 0 1D0 0\n0 1 0.0e+00 0\n0 0 0 0\n', '1-2,2-3,4'],
    ['a comma at the end of each row', '0,1,0,0,\n1,0,1,0,\n0,1,0,0,\n0,0,0,0,\n', '1-2,2-3,4'],
    ['an empty diagonal', ',1,0,0\n1,,1,0\n0,1,,0\n0,0,0,\n', '1-2,2-3,4'],
    ['only a lower triangle', '0,,,\n1,0,,\n0,1,0,\n0,0,0,0\n', '1-2,2-3,4'],
    ['both names', ',a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n', 'a-b,b-c'],
    ['two nodes', ',a,b\na,0,1\nb,1,0\n', 'a-b'],
    ['empty cells for zeros', ',a,b,c\na,,1,\nb,1,,\nc,,,\n', 'a-b,c'],
    ['a named corner and a title', 'Ties;;;\nwho;a;b;c\na;0;0,5;0\nb;0,5;0;1\nc;0;1;0\n', 'a-b,b-c'],
    ['no corner', '  a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n', 'a-b,b-c'],
    ['columns in another order', ',c,a,b\na,0,0,1\nb,1,1,0\nc,0,0,1\n', 'a-b,b-c'],
    ['numbers for names', ',10,20,30\n10,0,1,0\n20,1,0,1\n30,0,1,0\n', '10-20,20-30'],
    ["R's names", '"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0\n', '1-2,2-3'],
    ['column names only', 'a,b,c,d\n0,1,0,0\n1,0,1,0\n0,1,0,0\n0,0,0,0\n', 'a-b,b-c,d'],
    ['column numbers only', '0,1,2,3\n0,1,0,0\n1,0,1,0\n0,1,0,0\n0,0,0,0\n', '0-1,1-2,3'],
    ["column names over pandas's index", ',a,b,c\n0,0,1,0\n1,1,0,1\n2,0,1,0\n', 'a-b,b-c'],
    ['row names only', 'a 0 1 0\nb 1 0 1\nc 0 1 0\n', 'a-b,b-c'],
    ['row numbers only', '1 0 1 0 0\n2 1 0 1 0\n3 0 1 0 0\n4 0 0 0 0\n', '1-2,2-3,4'],
    ['a row of totals', ',a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0\nTotal,2,5,3\n', 'a-b,b-c'],
    ['words for values', ',a,b,c\na,NA,TRUE,FALSE\nb,TRUE,NA,TRUE\nc,NaN,TRUE,NA\n', 'a-b,b-c'],
  ])('reads one with %s', async (_, text, expected) => {
    expect(await outlineOf(text)).toBe(expected);
    expect((await read(text)).format).toBe('matrix');
  });

  it('reads one wider than the rows that are sampled', async () => {
    const rows = Array.from({ length: 300 }, (_, i) =>
      Array.from({ length: 300 }, (_, j) => Number(Math.abs(i - j) === 1)),
    );
    expect((await read(rows.map((row) => row.join(' ')).join('\n'))).graph.edges).toBe(299);
  });

  it('reads a weighted one with column names at every size near the end of the sample', async () => {
    for (const size of [140, 141, 142, 143]) {
      const names = Array.from({ length: size }, (_, at) => `r${at}`);
      const rows = names.map((_, i) => names.map((_, j) => (Math.abs(i - j) === 1 ? 2 : 0)));
      expect((await read([names, ...rows].join('\n'))).graph.edges).toBe(size - 1);
    }
  });

  it('asks which a 3 × 3 table of numbers is', async () => {
    const text = '1 2 1\n2 3 1\n0 1 0\n';
    await expect(read(text)).rejects.toMatchObject(refusal(/3 × 3 .* --format edgelist or --format matrix/));
    expect(await outlineOf(text, { format: 'edgelist' })).toBe('1-2,2-3,0');
    expect(await outlineOf(text, { format: 'matrix' })).toBe('1-2,1-3,2-3');
  });

  it.each([
    ['0 1 0 0\n1 0 1\n0 1 0 0\n0 0 0 0\n', /line 2: expected 4 cells/],
    [',a,b,c\na,0,1,0\nb,1,0,x\nc,0,1,0\n', /line 3: "x" in column 4 is not a number/],
    ['a,b,a,d\n0,1,0,0\n1,0,1,0\n0,1,0,0\n0,0,0,0\n', /two columns .* "a"/],
  ])('refuses %j', (text, message) => expect(read(text)).rejects.toMatchObject(refusal(message)));
});
