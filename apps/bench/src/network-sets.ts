// The public networks on which the project measures itself.
import { ACCURACY_NETWORKS } from './datasets.js';

export interface NetworkSet {
  /** Paths under the data folder; a bare name is one of networks/. */
  readonly networks: readonly string[];
  /** Those that are also fitted without being told K. */
  readonly chosen: readonly string[];
  readonly peers: readonly string[];
}

/** Not looked at while the default method was developed, so its means over them are reported apart. */
export const HELD_OUT: readonly string[] = [
  ...['dblp_4area', 'dblp_citation', 'eurosis', 'fb_reed_year', 'fb_rice_dorm', 'lazega_cowork', 'malaria_hvr6'],
  ...['newsgroups5', 'pbmc_knn', 'twitter_football', 'wikispeedia'],
];

const PLAIN = [
  ...new Set([
    ...ACCURACY_NETWORKS,
    ...['acm_papers', 'adjnoun', 'flickr', 'highschool13_facebook', 'lastfm_asia', 'reuters_knn', 'usps_knn'],
    ...['webkb_texas', 'wiki'],
    ...HELD_OUT,
  ]),
];

function folderOf(folder: string, names: string): NetworkSet {
  const networks = names.split(' ').map((name) => `${folder}/${name}`);
  return { networks, chosen: networks, peers: ['leiden-k', 'igraph-leiden', 'scikit-learn', 'graph-tool'] };
}

export const NETWORK_SETS: Readonly<Record<string, NetworkSet>> = {
  plain: {
    networks: PLAIN,
    chosen: PLAIN.filter((name) => !['dblp_citation', 'flickr', 'reuters_knn'].includes(name)),
    peers: ['leiden-k', 'igraph-leiden', 'infomap', 'graph-tool'],
  },
  large: {
    networks: ['dblp_2area', 'facebook_pages', 'github_devs', 'as_country', 'cora_full'],
    chosen: [],
    peers: ['leiden-k'],
  },
  weighted: folderOf(
    'weighted',
    'brain_coactivation butterfly highschool13 hospital house_cosponsor newsgroups2 senate109_agreement trade_auto_parts us_airports workplace15',
  ),
  'two-mode': folderOf(
    'two-mode',
    'acm_paper_author classic3 cora_words house_votes84 senate_bills southern_women zoo',
  ),
  directed: folderOf(
    'directed',
    'celegans cora fly_mushroom_body highschool13_friends lazega_advice polblogs twitter_politics_uk wiki wikispeedia',
  ),
};
