#include <iostream>
#include <samsp/samsp.hpp>

int main(int count, char** words) {
  if (count != 2) return 2;
  const auto instance = samsp::api::Instance::load(words[1], {{"t1", 5}});
  const samsp::api::Result result = instance.solve();
  if (result.status != samsp::api::Status::optimal) return 1;
  std::cout << "makespan " << *result.makespan << ", " << instance.check(result.schedule).size()
            << " violations\n";
}
