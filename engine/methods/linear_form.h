#pragma once

#include "engine/model/lattice.h"
#include "engine/model/values.h"

#include <vector>

namespace fluxscope {

/// One unknown, and its weight in a sum.
struct Tap {
    int variable = 0;
    Index site{};
    double weight = 0;
};

/// A weighted sum of the reconstruction's values at the sites of cell 0 and around it.
/// Schemes and diagnostics are written as such forms, so that their code reads like their formulas.
class LinearForm {
public:
    LinearForm() = default;

    /// The reconstruction at a site, which may be a cell's centre.
    static LinearForm value(int variable, const Index& site);
    /// The average of the cell around `centre`.
    static LinearForm average(int variable, const Index& centre);

    LinearForm& operator+=(const LinearForm& other);
    friend LinearForm operator+(LinearForm a, const LinearForm& b) { return a += b; }
    friend LinearForm operator-(LinearForm a, const LinearForm& b) { return a += -1 * b; }
    friend LinearForm operator*(double factor, LinearForm form);
    friend LinearForm operator/(const LinearForm& form, double divisor);

    /// The same sum in terms of the unknowns: averages take the place of values at centres.
    [[nodiscard]] std::vector<Tap> taps(int dimension) const;

private:
    struct Term {
        Index site;
        int variable;
        bool isAverage;
        double weight;
    };

    /// Like terms are only gathered at the end, by taps().
    std::vector<Term> m_terms;
};

enum class Side { Lower, Upper };

/// The derivative of the reconstruction along an axis, in a cell of width h. On a cell boundary,
/// `side` chooses the cell: the lower one gives the paper's D, the upper one D*.
LinearForm derivative(int variable, const Index& site, int axis, double h, Side side);

} // namespace fluxscope
