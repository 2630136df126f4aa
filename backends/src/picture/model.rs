//! What a picture shows, apart from where.

use super::text::Text;

pub struct Picture {
    /// What the first node with a name is called.
    pub topic: Option<String>,
    /// The name of each graph that has nodes, or `None` for the default graph.
    pub graphs: Vec<Option<Text>>,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

/// A box: a heading, over a table of values.
pub struct Node {
    /// Its place in [`Picture::graphs`]. A term has a node in each graph that speaks of it.
    pub graph: usize,
    pub kind: NodeKind,
    pub heading: Vec<Text>,
    pub rows: Vec<Row>,
    /// Its IRI, or nothing.
    pub tooltip: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum NodeKind {
    Named,
    Blank,
    /// A class expression or a rule.
    Formula,
}

pub struct Row {
    /// It has no lines if the row goes on from the one above.
    pub key: Text,
    pub value: Text,
}

/// An arrow between two different nodes of one graph.
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub kind: EdgeKind,
    /// Whether the statement is made in both directions.
    pub is_mutual: bool,
    pub label: Vec<Text>,
    /// The statement, as a sentence.
    pub tooltip: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum EdgeKind {
    Plain,
    /// To a superclass or a superproperty.
    Hierarchy,
    /// To the class that fills a restriction, whose other words are in the label.
    Restriction,
}

impl Picture {
    /// What the picture is of: its first node, and its size.
    pub fn title(&self) -> String {
        let count = |number: usize, noun: &str| format!("{number} {noun}{}", if number == 1 { "" } else { "s" });
        let size = format!("{} and {}", count(self.nodes.len(), "node"), count(self.edges.len(), "edge"));
        match &self.topic {
            Some(topic) => format!("{topic}, in a graph of {size}"),
            None => format!("A graph of {size}"),
        }
    }

    /// The numbers of the nodes of each graph.
    pub fn nodes_by_graph(&self) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.graphs.len()];
        for (number, node) in self.nodes.iter().enumerate() {
            members[node.graph].push(number);
        }
        members
    }
}
