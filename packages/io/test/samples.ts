/** In each text format: Ann Lee – Bob – Zoë, an edge of weight zero from Zoë to Dee, and sometimes a repeat. */
export const EXPECTED = 'Ann Lee-Bob,Bob-Zoë,Dee';

export const SAMPLES: Record<string, string> = {
  edgelist: 'Source,Target,Weight\nAnn Lee,Bob,1.5\nBob,Zoë,2\nZoë,Dee,0\n',
  matrix: ',Ann Lee,Bob,Zoë,Dee\nAnn Lee,0,1,0,0\nBob,1,0,2,0\nZoë,0,2,0,0\nDee,0,0,0,0\n',
  graphml: `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="w" for="edge" attr.name="Weight"><default>0</default></key>
  <key id="c" for="node" attr.name="club"><default>red</default></key>
  <graph edgedefault="undirected">
    <edge source="Ann Lee" target="Bob"><data key="w">1.5</data></edge>
    <node id="Ann Lee"><data key="c"><![CDATA[blue]]></data></node>
    <node id="Bob"><graph><node id="Zoë"/></graph></node>
    <node id="Dee"><data key="x"><node id="drawing"/></data></node>
    <edge source="Bob" target="Zo&#235;"><data key="w">2</data></edge>
    <edge source="Zoë" target="Dee"/>
  </graph>
</graphml>
`,
  gexf: `<gexf version="1.3"><graph>
  <attributes class="node"><attribute id="0" title="club"><default>red</default></attribute></attributes>
  <attributes class="edge"><attribute id="0" title="weight"/></attributes>
  <nodes>
    <node id="Ann Lee"><attvalues><attvalue for="0" value="blue"/></attvalues></node>
    <node id="Bob"><nodes><node id="Zoë"/></nodes></node><node id="Dee"/>
  </nodes>
  <edges>
    <edge source="Ann Lee" target="Bob"/><edge source="Zoë" target="Dee" weight="0.0"/>
    <edge source="Bob" target="Zoë"><attvalues><attvalue for="0" value="2"/><attvalue for="0" value="0"/></attvalues></edge>
  </edges>
</graph></gexf>
`,
  gml: `Creator "a [program]"
graph [
  # a comment
  node [ id 1 label "Ann Lee" club "blue" graphics [ id 9 ] ]
  Node [ ID 2 Label "Bob" club "red" ]
  edge [ source 2 target 3 value 2 ]
  node [ id 3 label "Zo&euml;" club "red" ]
  node [ id 4 label "Dee" club "red" ]
  edge [ source 1 target 2 ] edge [ source 1 target 2 ]
  edge [ source 3 target 4 weight 0 ]
]
`,
  pajek: `% a comment
*Network friends.net [2-Mode] (v1.2)
*VERTICES 4
1 "Ann Lee" 0.1 0.2 ellipse
2 Bob
3 "Zoë"
4 "Dee"
*Arcs :1 "likes"
1 2 1.5 c Blue
3 4 0
*Edgeslist
2 1 3
*Partition club
*Vertices 4
blue
red
red
red
`,
  dot: `/* a comment */ strict DiGraph "friends" {
  rankdir = LR; node [club=red]
  "Ann " + "Lee" [club="blue", label=<<b>Ann</b>>];
  subgraph cluster { "Ann Lee":port:n; Zoë } -> Bob // to both
  edge [weight=0]
  Zoë -> Dee
}
`,
  dl: 'DL N = 4\nFORMAT = edgelist1\nLABELS:\nAnn Lee, Bob, Zoë, Dee\nLABELS EMBEDDED\nDATA:\n"Ann Lee" BOB\nBob Zoë 2\nZoë Dee 0\n',
  sif: 'Ann Lee\tpp\tBob\nBob\tpd\tZoë\tAnn Lee\nDee\n',
  json: `{"nodes": [{"id": "Ann Lee", "club": "blue"}, {"id": "Bob", "club": "red"}, {"id": "Zoë", "club": "red"}, {"id": "Dee", "club": "red"}],
"links": [{"source": "Ann Lee", "target": "Bob"}, {"source": "Bob", "target": "Zoë", "weight": 2}, {"source": "Zoë", "target": "Dee", "weight": 0}]}
`,
};
