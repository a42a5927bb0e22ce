import { clusterPoints, elasticNet, larsSolver } from '@spabm/elastic-net';
import { createThreadPool } from '@spabm/threads';

// With X = I, each coefficient is y shrunk by l1 and divided by 1 + l2.
const identity = [
  [1, 0],
  [0, 1],
];
const { coefficients } = elasticNet(identity, [5, 0.5], { l1: 1, l2: 1 });

const onTwoLines = [1, 2, 3].flatMap((length) => [
  [length, 0, length],
  [0, length, 0],
]);
const executor = createThreadPool({ threads: 2 });
const { labels } = await clusterPoints(onTwoLines, 2, { solver: larsSolver, executor });

console.log(JSON.stringify({ coefficients: [...coefficients], labels: [...labels] }));
