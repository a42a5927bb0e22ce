import { describe, expect, it } from 'vitest';
import { readNodeList, readNodeTable, readNodeValues, readPairs } from '../src/index.js';
import { refusal } from './support.js';

const classesOf = async (text: string) => [...(await readNodeTable(Buffer.from(text))).classes].join(' ');
const idsOf = async (text: string) => (await readNodeList(Buffer.from(text))).ids;

describe('a table of classes', () => {
  it.each([
    ['no header', 'Ann Lee\tleft\nBob\tright\n'],
    ['a header', 'Name,Party\nAnn Lee,left\nBob,right\n'],
    ['a header known by its second name', 'Senator;GROUP\nAnn Lee;left\nBob;right\n'],
    [
      'a title, a comment and empty rows',
      '\ufeffSenators,\r\n# 2020\r\n,\r\nnode,class\r\nAnn Lee,left\r\n\r\nBob,right',
    ],
    ['quotes between spaces', '"Ann Lee" left\nBob right\n'],
    ["Gephi's columns", 'Id,Label,modularity_class\nAnn Lee,A,left\nBob,B,right\n'],
    ["pandas's index", ',node,label\n0,Ann Lee,left\n1,Bob,right\n'],
    ["R's row names", '"x"\n"Ann Lee" "left"\n"Bob" "right"\n'],
    ['the class first', 'class,node\nleft,Ann Lee\nright,Bob\n'],
    ['a row twice and a node without a class', 'Ann Lee,left\nCy,\nBob,right\nBob,right\n'],
  ])('is read with %s', async (_, text) => expect(await classesOf(text)).toBe('Ann Lee,left Bob,right'));

  it.each([
    ['who side\n1 a\n2 b\n', '1,a 2,b'],
    ['who,side\nx,1\ny,2\n', 'x,1 y,2'],
    ['x group\ny group\n', 'x,group y,group'],
    ['1 a\nx b\n', '1,a x,b'],
    ['a Group1\nb Group2\n', 'a,Group1 b,Group2'],
  ])('tells a header from a first row in %j', async (text, expected) => expect(await classesOf(text)).toBe(expected));

  it('warns of a first row that could be a header', async () => {
    const { warnings } = await readNodeTable(Buffer.from('Senator,Party\na,x\nb,x\nc,x\n'));
    expect(warnings).toEqual([expect.stringMatching(/Line 1 .* if it is a header/)]);
  });

  it.each([
    ['a,x\nb,y\na,y\n', /line 3: node "a" has two classes, "x" and "y"/],
    ['a\nb\n', /column 2 is empty/],
    ['a x\nb y\nAnn Lee x\n', /line 3: .*quote names/],
    ['node,class\n', /no rows/],
  ])('refuses %j', (text, message) => expect(classesOf(text)).rejects.toMatchObject(refusal(message)));
});

describe('a list of nodes', () => {
  it.each([
    ['007\n7\n', ['007', '7']],
    ['id\n1\n2\n', ['1', '2']],
    ['a 1\nb 1\n', ['a', 'b']],
    ['a red\nb red\nc red\nd blue\ne blue\n', ['a', 'b', 'c', 'd', 'e']],
    ['Ann Lee\nBob\n', ['Ann Lee', 'Bob']],
    ['Ann Lee\nBob Ray\n', ['Ann Lee', 'Bob Ray']],
    ['name,age\nAnn Lee,30\n', ['Ann Lee']],
  ])('takes the first column of %j', async (text, expected) => expect(await idsOf(text)).toEqual(expected));
});

describe('a table of values', () => {
  it('gives a row of numbers for each node', async () => {
    const table = await readNodeValues(Buffer.from('node,community,0,1\nb,0,0.5,0\na,1,1e-3,1\n'));
    expect(table).toMatchObject({
      ids: ['b', 'a'],
      columns: ['0', '1'],
      values: [
        [0.5, 0],
        [0.001, 1],
      ],
    });
  });

  it.each([
    ['a,0,1,2\nb,0,x,2\nc,0,1,2\n', /line 2: expected numbers in columns 3 to 4/],
    ['a,0,1\na,0,2\n', /line 2: expected each node once/],
  ])('refuses %j', (text, message) =>
    expect(readNodeValues(Buffer.from(text))).rejects.toMatchObject(refusal(message)),
  );
});

describe('a list of pairs', () => {
  it('keeps its order, repeats and loops', async () => {
    const { pairs } = await readPairs(Buffer.from('source,target\nb,a\nb,a\nc,c\n'));
    expect(pairs.join(' ')).toBe('b,a b,a c,c');
  });
});
