#include "engine/live/slice.h"
#include "tests/support/fixtures.h"

using namespace fluxscope;
using namespace fluxscope::test;

class SliceTest : public QObject {
    Q_OBJECT

private slots:
    void slicesShowTheReconstruction()
    {
        // A polynomial that the reconstruction holds exactly, with no symmetry.
        const Case setup =
            caseOf("vortex-ring",
                   "grid.cells=[3,4,5] grid.boundary=zero-gradient initial.p=x^2*y+3*z^2*x-y^2");
        const State state = makeStart(setup, setup.grid).state;
        const auto exact = [](double x, double y, double z) {
            return x * x * y + 3 * z * z * x - y * y;
        };
        CHECK_NEAR(Slice(state, setup.panel(0), 0, 0.41).at(0.13, 0.77)[3], exact(0.41, 0.13, 0.77),
                   1e-13);
        CHECK_NEAR(Slice(state, setup.panel(0), 1, 1).at(0.13, 0.77)[3], exact(0.13, 1, 0.77),
                   1e-13);
        CHECK_NEAR(Slice(state, setup.panel(0), 2, 0.5).at(0.5, 0.77)[3], exact(0.5, 0.77, 0.5),
                   1e-13);
        QCOMPARE(
            Slice(state, {setup.equation, setup.grid, {&finiteVolume()}}, 2, 0.45).at(0.1, 0.3)[3],
            state(3, {1, 3, 5}));
    }

    void slicesKnowTheDivergenceAndTheVorticity()
    {
        const Case setup =
            caseOf("vortex-ring", "grid.cells=[3,4,5] grid.boundary=zero-gradient "
                                  "initial.u=x*x*y+z initial.v=y*z-x initial.w=z*z*x+2*y");
        const State state = makeStart(setup, setup.grid).state;
        const Point at{0.41, 0.13, 0.77};
        const Point curl{2 - at[1], 1 - at[2] * at[2], -1 - at[0] * at[0]};
        for (int normal = 0; normal < 3; ++normal) {
            const Slice slice(state, setup.panel(0), normal, at[normal]);
            const auto [right, up] = slice.axes();
            CHECK_NEAR(slice.divergence(at[right], at[up]),
                       2 * at[0] * at[1] + at[2] + 2 * at[2] * at[0], 1e-12);
            CHECK_NEAR(slice.vorticity(at[right], at[up]), curl[normal], 1e-12);
        }
    }
};

PLAIN_TEST(SliceTest)
#include "slice_test.moc"
