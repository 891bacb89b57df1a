import { describe, expect, it } from 'vitest';
import { readCoverProblem } from '../../core/formats/cover-matrix.ts';
import { readCubeList } from '../../core/formats/cube-list.ts';
import { readDimacsGraph } from '../../core/formats/dimacs-graph.ts';

const asSaved = (text) => [
  text,
  Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  Buffer.from(`\ufeff${text}`, 'utf16le'),
  Buffer.from(text.replaceAll('\n', '\r\r'), 'latin1'),
];

describe('covering problems', () => {
  const rows = [
    [0, 2],
    [1, 2],
  ];

  it.each([
    ['101\n011\n', {}],
    ['# café\n1 0 1\n0 1 1', {}],
    ['2 3\n1 0 1\n0 1 1\n', {}],
    ['1;0;1\n0;1;1\nWeights: 4 5 6\n', { weights: [4, 5, 6] }],
    ['A,B,C\n1,0,1\n0,1,1\n', { columnNames: ['A', 'B', 'C'] }],
    ['| | A B C |\n|--|--|\n| 1 | 1 0 1 |\n| 2 | 0 1 1 |\n', { columnNames: ['A', 'B', 'C'] }],
    ['A B C\n1 1 0 1\n10 0 1 1\n', { columnNames: ['A', 'B', 'C'] }],
    ['row,A,B,C\nfirst,1,0,1\nsecond,0,1,1\n', { columnNames: ['A', 'B', 'C'] }],
    [' 2 3\n 4 5\n 6\n 2\n 1 3\n 2 2 3\n', { weights: [4, 5, 6] }],
  ])('reads %j', (text, rest) => {
    for (const source of asSaved(text)) expect(readCoverProblem(source)).toEqual({ columns: 3, rows, ...rest });
  });

  it('tells two columns of bits from two counts', () => {
    expect(readCoverProblem('1 1\n0 1\n')).toEqual({ columns: 2, rows: [[0, 1], [1]] });
    expect(readCoverProblem('1 1\n7\n1 1\n')).toEqual({ columns: 1, rows: [[0]], weights: [7] });
  });

  it.each([
    ['', '1:1: error: the file holds no matrix'],
    ['101\n01\n', '2:1: error: this row has 2 elements'],
    ['1 0 1\n0 2 1\n', "2:3: error: '2' is not made of 0 and 1"],
    ['101\n000\n', '2:1: error: no column covers row 2'],
    ['11\nweights 1\n', '2:1: error: there are 1 weight for 2 columns'],
    ['2 3\n1 1 1\n1 4\n', "3:3: error: '4' is not a column"],
    ['2000000 2000000\n1 2\n', '2:3: error: the file ends before the weight of column 3'],
    ['1 2\n1 1\n1 2 9\n', "3:5: error: '9' stands after the last of 1 row"],
  ])('refuses %j', (text, message) => {
    expect(() => readCoverProblem(text, 'm')).toThrow(`m:${message}`);
  });
});

describe('graphs', () => {
  it('reads edges in either direction once, and keeps lone vertices', () => {
    for (const source of asSaved('c café\nP EDGE 4 3\ne 1 2\ne 2 1\nn 1 5\nE 3 2\n'))
      expect(readDimacsGraph(source)).toEqual({
        graph: {
          vertices: 4,
          edges: [
            [0, 1],
            [1, 2],
          ],
        },
        warnings: [],
      });
  });

  it('warns of wrong counts', () => {
    const { graph, warnings } = readDimacsGraph('p edge 2 1\ne 1 3\n');
    expect([graph.vertices, warnings[0].message]).toEqual([3, 'the header says 2 vertices, but an edge names 3']);
  });

  it.each([
    ['p edge 2 1\ne 2 2\n', '2:1: error: vertex 2 is its own neighbour'],
    ['p edge 2 1\ne 0 1\n', "2:3: error: '0' is not a vertex"],
    ['p cnf 2 1\n', '1:1: error: this is not the header of a graph'],
    ['p edge 1000000000 0\n', "1:8: error: '1000000000' is not a number of vertices"],
    ['e 1\n', '1:1: error: an edge has two ends'],
    ['c nothing\n', '1:1: error: the file holds no graph'],
  ])('refuses %j', (text, message) => {
    expect(() => readDimacsGraph(text, 'g')).toThrow(`g:${message}`);
  });
});

it('reads cubes, plain or from an Espresso file', () => {
  expect(readCubeList('1-\n0 x\n')).toEqual({ width: 2, cubes: ['1-', '0-'] });
  expect(readCubeList('.i 2\n.o 1\n.p 2\n1- 1\n00 0\n.e\n')).toEqual({ width: 2, cubes: ['1-'] });
  expect(() => readCubeList('1-\n0\n', 'c')).toThrow('c:2:1: error: this line has 1 column, not 2');
  expect(() => readCubeList('.i 2\n.o 2\n', 'c')).toThrow('c:2:4: error');
});
