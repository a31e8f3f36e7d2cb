// Runs a case with two splits, and prints each one's CFL limit and what is left at the end.

#include <fluxscope.h>

#include <iomanip>
#include <iostream>

int main(int argc, char** argv)
try {
    const std::string name = argc > 1 ? argv[1] : "compare-splits";
    std::cout << std::setprecision(4);

    for (const std::string split : {"upwind", "rusanov"}) {
        const fluxscope::Problem problem(name, {"scheme.split=" + split});
        const fluxscope::Solution solution = problem.run();

        std::cout << split << ": CFL limit " << problem.cflLimit() << ", energy "
                  << solution.energyRatio << " at t = " << solution.time;
        if (const auto& error = solution.errors.front()) {
            std::cout << ", error of " << problem.variables().front() << " " << error->l1;
        }
        std::cout << '\n';
    }
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
