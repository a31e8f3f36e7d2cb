#include "engine/methods/linear_form.h"

#include "engine/support/expect.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {

LinearForm LinearForm::value(int variable, const Index& site)
{
    LinearForm form;
    form.m_terms.push_back({site, variable, false, 1});
    return form;
}

LinearForm LinearForm::average(int variable, const Index& centre)
{
    LinearForm form;
    form.m_terms.push_back({centre, variable, true, 1});
    return form;
}

LinearForm& LinearForm::operator+=(const LinearForm& other)
{
    m_terms.insert(m_terms.end(), other.m_terms.begin(), other.m_terms.end());
    return *this;
}

LinearForm operator*(double factor, LinearForm form)
{
    if (factor == 0) {
        return {};
    }
    for (LinearForm::Term& term : form.m_terms) {
        term.weight *= factor;
    }
    return form;
}

LinearForm operator/(const LinearForm& form, double divisor)
{
    return (1 / divisor) * form;
}

std::vector<Tap> LinearForm::taps(int dimension) const
{
    struct Sum {
        double value = 0;
        double magnitude = 0;
    };
    // A value at a centre brings in the sites around it.
    Box reach;
    for (int axis = 0; axis < dimension && !m_terms.empty(); ++axis) {
        const auto [least, most] =
            std::ranges::minmax(m_terms, {}, [&](const Term& term) { return term.site[axis]; });
        reach.first[axis] = least.site[axis] - 1;
        reach.count[axis] = most.site[axis] - least.site[axis] + 3;
    }
    std::vector<Sum> sums(maxVariables * reach.size());
    const auto sumAt = [&](int variable, const Index& site) -> Sum& {
        expect(variable < maxVariables && reach.holds(site),
               "a term lies in the form's dimensions");
        return sums.at(variable * reach.size() + reach.positionOf(site));
    };
    const auto add = [&](int variable, const Index& site, double weight) {
        Sum& sum = sumAt(variable, site);
        sum.value += weight;
        sum.magnitude += std::abs(weight);
    };

    for (const Term& term : m_terms) {
        if (term.isAverage || Lattice::of(term.site) != Lattice::averages(dimension)) {
            add(term.variable, term.site, term.weight);
            continue;
        }
        // centre = (average - Simpson sum over the cell's boundary) / the centre's Simpson weight
        const double weight = term.weight / simpsonWeight({}, dimension);
        Box::cube(dimension, -1, 1).forEach([&](const Index& offset) {
            add(term.variable, term.site + offset,
                offset == Index{} ? weight : -weight * simpsonWeight(offset, dimension));
        });
    }

    std::vector<Tap> result;
    reach.forEach([&](const Index& site) {
        for (int variable = 0; variable < maxVariables; ++variable) {
            const Sum& sum = sumAt(variable, site);
            const bool cancelled = std::abs(sum.value) <= 4e-16 * sum.magnitude;
            if (!cancelled) {
                result.push_back({variable, site, sum.value});
            }
        }
    });
    return result;
}

LinearForm derivative(int variable, const Index& site, int axis, double h, Side side)
{
    const auto q = [&](int k) { return LinearForm::value(variable, shifted(site, axis, k)); };
    if (isMidCell(site[axis])) {
        return (q(1) - q(-1)) / h;
    }
    return side == Side::Lower ? (3 * q(0) - 4 * q(-1) + q(-2)) / h
                               : (4 * q(1) - 3 * q(0) - q(2)) / h;
}

} // namespace fluxscope
