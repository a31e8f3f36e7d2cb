#include "tests/support/window_fixture.h"

#include "tests/support/executable.h"
#include "ui/basics/layouts.h"
#include "ui/charts/plot.h"
#include "ui/views/profile_view.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QScreen>
#include <QScrollArea>

#include <vtkCallbackCommand.h>
#include <vtkNew.h>
#include <vtkOutputWindow.h>

namespace fluxscope::test {

int runWindowTest(int argc, char** argv, const std::function<std::unique_ptr<QObject>()>& makeTest)
{
    const Application application(argv);
    vtkNew<vtkCallbackCommand> complaint;
    complaint->SetCallback([](vtkObject*, unsigned long, auto*, auto* text) {
        qWarning("VTK: %s", static_cast<const char*>(text));
    });
    vtkOutputWindow::GetInstance()->AddObserver(vtkCommand::ErrorEvent, complaint);
    vtkOutputWindow::GetInstance()->AddObserver(vtkCommand::WarningEvent, complaint);
    return QTest::qExec(makeTest().get(), argc, argv);
}

Window::Window(const QString& name, const QString& overrides, const QSize& size)
{
    QTest::failOnWarning(QRegularExpression(".*"));
    resize(size);
    move(0, 0);
    show();
    activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(this));
    controller().open({caseOf(name, overrides), {}}, false);
    exporter().setProgram(programPath("fluxscope"));
    settle();
}

void Window::settle()
{
    QVERIFY(QTest::qWaitFor([this] { return isSettled(); }, 120'000));
    QTest::qWait(1); // for texts to ask for their room
    completeLayouts();
}

void Window::settleUnlessPlaying()
{
    if (!controller().isPlaying()) {
        settle();
    }
}

QString Window::ofSelectedPanel(const QString& name) const
{
    return name + QChar('A' + controller().selectedPanel());
}

void Window::uncover(const QWidget& widget)
{
    QList<const QWidget*> outerFirst;
    for (const QWidget* outer = &widget; outer != nullptr; outer = outer->parentWidget()) {
        outerFirst.prepend(outer);
    }
    for (const QWidget* outer : outerFirst) {
        const auto* toggle = findChild<QWidget*>(outer->objectName() + "Toggle");
        if (!outer->isVisible() && toggle != nullptr && toggle->isVisible()) {
            QTest::mouseClick(toggle->window()->windowHandle(), Qt::LeftButton, {},
                              toggle->mapTo(toggle->window(), toggle->rect().center()));
            completeLayouts();
        }
    }
}

QWidget& Window::reach(const QString& name)
{
    QWidget& widget = find(name);
    uncover(widget);
    QTest::qWait(1); // a section that has just opened is laid out
    completeLayouts();
    if (auto& drawer = find<QScrollArea>("controlScroll"); drawer.isAncestorOf(&widget)) {
        drawer.ensureWidgetVisible(&widget);
    }
    return widget;
}

void Window::click(const QString& name, const QPoint& at, Qt::MouseButton button)
{
    const QWidget& widget = reach(name);
    QVERIFY2(widget.isVisible() && widget.isEnabled(), qPrintable(name));
    const QPoint middle(widget.inherits("QCheckBox") ? 8 : widget.width() / 2, widget.height() / 2);
    // Sent to the window, so that a widget that is covered or cut off misses it.
    QTest::mouseClick(widget.window()->windowHandle(), button, {},
                      widget.mapTo(widget.window(), at.isNull() ? middle : at));
    settleUnlessPlaying();
}

void Window::drag(const QString& name, const QPoint& from, const QPoint& to)
{
    const QWidget& widget = find(name);
    QTest::mousePress(windowHandle(), Qt::LeftButton, {}, widget.mapTo(this, from));
    for (const QPoint& at : {(from + to) / 2, to}) {
        QTest::mouseMove(windowHandle(), widget.mapTo(this, at));
    }
    QTest::mouseRelease(windowHandle(), Qt::LeftButton, {}, widget.mapTo(this, to));
    settleUnlessPlaying();
}

void Window::wheel(const QString& name, const QPoint& at, int steps,
                   Qt::KeyboardModifiers modifiers)
{
    QWidget& widget = find(name);
    QWheelEvent event(at, widget.mapToGlobal(at), {}, {0, 120 * steps}, Qt::NoButton, modifiers,
                      Qt::NoScrollPhase, false);
    QApplication::sendEvent(&widget, &event);
    settleUnlessPlaying();
}

void Window::type(const QString& name, const QString& text)
{
    click(name);
    QTest::keyClick(&find(name), Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(&find(name), text);
    QTest::keyClick(&find(name), Qt::Key_Return);
    settleUnlessPlaying();
}

void Window::choose(const QString& name, const QString& label)
{
    auto& box = find<QComboBox>(name);
    int index = -1;
    for (int row = box.count() - 1; row >= 0; --row) {
        const bool isEntry = box.model()->flags(box.model()->index(row, 0)) != Qt::NoItemFlags;
        const bool isBetter = box.itemText(row) == label || box.itemText(index) != label;
        index = isEntry && isBetter && box.itemText(row).startsWith(label) ? row : index;
    }
    QVERIFY2(index >= 0, qPrintable(label));
    click(name);
    // The keys skip headings, and what is greyed out.
    const auto row = [&] { return box.view()->currentIndex().row(); };
    for (int n = 0; n < box.count() && row() != index; ++n) {
        QTest::keyClick(box.view(), row() < index ? Qt::Key_Down : Qt::Key_Up);
    }
    QCOMPARE(row(), index);
    QTest::keyClick(box.view(), Qt::Key_Return);
    settleUnlessPlaying();
}

void Window::press(Qt::Key key, Qt::KeyboardModifiers modifiers)
{
    QTest::keyClick(windowHandle(), key, modifiers);
    settleUnlessPlaying();
}

void Window::playToEnd()
{
    click("play");
    settle();
}

QString Window::text(const QString& name) const
{
    const auto& label = find<QLabel>(name);
    return label.isVisible() ? label.text() : QString();
}

const Chart& Window::chart(const QString& name) const
{
    const auto* profile = findChild<ProfileView*>(name);
    return profile != nullptr ? profile->chart() : find<Plot>(name).chart();
}

QRect Window::boxOf(const QString& name) const
{
    completeLayouts();
    return {find(name).mapTo(this, QPoint()), find(name).size()};
}

QImage Window::pixels(const QString& name) const
{
    completeLayouts();
    // Painting, and then the display server, each need a turn.
    QTest::qWait(60);
    QTest::qWait(60);
    const QWidget& widget = find(name);
    const QPoint corner = widget.mapTo(widget.window(), QPoint());
    return screen()
        ->grabWindow(widget.window()->winId(), corner.x(), corner.y(), widget.width(),
                     widget.height())
        .toImage();
}

const Curve& curveNamed(const Chart& chart, const char* name)
{
    const auto found = std::ranges::find_if(
        chart.curves, [&](const Curve& curve) { return curve.name.starts_with(name); });
    if (found == chart.curves.end()) {
        qFatal("The chart has no curve '%s'.", name);
    }
    return *found;
}

double residentMegabytes()
{
    QFile status("/proc/self/statm");
    return status.open(QFile::ReadOnly)
               ? status.readAll().split(' ').value(1).toDouble() * 4096 / 1e6
               : NAN;
}

int colourDistance(QRgb a, QRgb b)
{
    return std::max({std::abs(qRed(a) - qRed(b)), std::abs(qGreen(a) - qGreen(b)),
                     std::abs(qBlue(a) - qBlue(b))});
}

} // namespace fluxscope::test
