// Reads lines of "voter delegate cost", with -1 for the root; prints the least cost and the seconds it took.
#include <lemon/min_cost_arborescence.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <chrono>
#include <cstdio>

int main(int, char** arguments) {
  using Graph = lemon::SmartDigraph;
  Graph graph;
  Graph::ArcMap<long long> costs(graph);
  std::FILE* arcs = std::fopen(arguments[1], "r");
  int voter, delegate;
  long long cost;
  while (std::fscanf(arcs, "%d %d %lld", &voter, &delegate, &cost) == 3) {
    while (graph.nodeNum() < std::max(voter, delegate) + 2) graph.addNode();
    costs[graph.addArc(graph.nodeFromId(delegate + 1), graph.nodeFromId(voter + 1))] = cost;
  }

  const auto started = std::chrono::steady_clock::now();
  lemon::MinCostArborescence<Graph, Graph::ArcMap<long long>> algorithm(graph, costs);
  algorithm.run(graph.nodeFromId(0));
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - started;
  std::printf("%lld %f\n", algorithm.arborescenceCost(), seconds.count());
}
