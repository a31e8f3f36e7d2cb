#include "engine/methods/finite_volume.h"

#include "engine/methods/stencil.h"

namespace fluxscope {
namespace {

class FiniteVolume : public Method {
public:
    FiniteVolume()
        : Method({
              .name = "finite-volume",
              .label = "Finite volume",
              .help = "Finite volume is first order, and has only averages.",
              .hasSplit = true,
              .hasIntegrator = true,
          })
    {
    }

    /// The central flux is second order in space.
    [[nodiscard]] std::string nameOf(const Scheme& scheme) const override
    {
        return scheme.split.isCentral ? Method::nameOf(scheme)
                                      : "First-order " + scheme.split.inWords();
    }

    [[nodiscard]] std::vector<Stencil> sweeps(const Discretisation& d, double /*dt*/) const override
    {
        return {stencilOf(d, [&](const Index& centre) {
            Forms sum;
            for (int axis = 0; axis < d.grid.dimension; ++axis) {
                const auto cell = [&](int k) {
                    return averagesAt(d.equation, shifted(centre, axis, 2 * k));
                };
                addSplitProduct(sum, 1 / d.grid.width(axis), d, axis, cell(0), cell(1));
                addSplitProduct(sum, -1 / d.grid.width(axis), d, axis, cell(-1), cell(0));
            }
            return sum;
        })};
    }
};

} // namespace

const Method& finiteVolume()
{
    static const FiniteVolume method;
    return method;
}

} // namespace fluxscope
