#include "ui/lessons/gallery.h"

#include "engine/cases/lesson.h"
#include "engine/live/experiment.h"
#include "engine/runs/convergence.h"
#include "ui/basics/format.h"
#include "ui/basics/theme.h"
#include "ui/basics/widgets.h"
#include "ui/controller/colour_range.h"
#include "ui/views/picture.h"

#include <QBoxLayout>
#include <QListWidget>
#include <QPainter>
#include <QStyledItemDelegate>

namespace fluxscope {
namespace {

/// The last panel's field at the end time, or after as long as is quick.
QImage thumbnailOf(Case setup, int pixels, const Job& job)
{
    const Discretisation last = setup.panel(setup.panelCount() - 1);
    setup.scheme = last.scheme;
    setup.scheme.cfl = last.hasSymbol() ? std::min(setup.scheme.cfl, 0.1) : setup.scheme.cfl;
    setup.grid.cells = setup.grid.dimension == 3 ? Index{20, 20, 20} : last.grid.cells;
    if (const int finest = setup.grid.cells[0];
        !last.hasSymbol() && setup.grid.dimension == 2 && finest > 48) {
        setup.grid = refinedGrid(setup.grid, 48);
    }
    setup.compare.clear();
    setup.reference = {ReferenceKind::None};
    setup.view.layout = Layout::Slice;
    Experiment experiment(setup, job);
    const bool jumps = setup.grid.isPeriodic() && last.hasSymbol();
    const double time =
        jumps ? setup.endTime
              : std::min(setup.endTime, experiment.timeAfter(last.hasSymbol() ? 200 : 1500));
    experiment.seek(time, job);
    while (experiment.time() < time && experiment.canAdvance()) {
        job.throwIfStopped();
        experiment.advanceTo(std::min(time, experiment.timeAfter(100)));
    }
    const Snapshot snapshot = experiment.snapshot();
    const Picture picture = Picture::of(snapshot, 0, setup.view.sliceAxis, colourMapOf(snapshot));

    QImage image(pixels, pixels, QImage::Format_RGBA8888);
    if (setup.grid.dimension > 1) {
        paintField(picture, image.size(), image.bits());
        return image.mirrored();
    }
    QPolygonF curve;
    const Interval& range = picture.colours.range();
    for (int x = 0; x <= pixels; ++x) {
        const double value = picture.field(picture.toPlane({1.0 * x / pixels, 0}).x(), 0);
        curve.emplace_back(x,
                           pixels * (0.85 - 0.7 * (value - range.low) / (range.high - range.low)));
    }
    image.fill(QColor(0xf0f1f4));
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(QColor(0x0072b2), pixels / 40.0));
    painter.drawPolyline(curve);
    return image;
}

/// An entry's first line is its title, in bold, over its description.
class EntryPainter : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option,
                                 const QModelIndex& index) const override
    {
        const int width =
            static_cast<const QListWidget*>(option.widget)->viewport()->width() - em();
        const QRect text = QFontMetrics(scaledFont(0.93))
                               .boundingRect(descriptionBox({0, 0, width, 0}), Qt::TextWordWrap,
                                             index.data().toString().section('\n', 1));
        return {width, std::max(em(5.6), text.bottom() + em(0.5))};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override
    {
        if (option.state.testAnyFlags(QStyle::State_MouseOver | QStyle::State_Selected)) {
            painter->fillRect(option.rect, ink().rule);
        }
        const QString text = index.data().toString();
        const QRect box = descriptionBox(option.rect);
        index.data(Qt::DecorationRole)
            .value<QIcon>()
            .paint(painter,
                   {option.rect.topLeft() + QPoint(em(0.3), em(0.3)), QSize(em(5), em(5))});
        painter->setFont(scaledFont(1, true));
        painter->setPen(ink().text);
        painter->drawText(box.left(), box.top() - em(0.45),
                          painter->fontMetrics().elidedText(text.section('\n', 0, 0),
                                                            Qt::ElideRight, box.width()));
        painter->setFont(scaledFont(0.93));
        painter->setPen(ink().faint);
        painter->drawText(box, Qt::TextWordWrap, text.section('\n', 1));
    }

private:
    static QRect descriptionBox(const QRect& entry) { return entry.adjusted(em(6), em(1.7), 0, 0); }
};

} // namespace

Gallery::Gallery(QWidget* parent) : QDialog(parent)
{
    setObjectName("gallery");
    setWindowTitle("Lessons and cases");
    resize(em(76), em(44));
    auto* columns = new QHBoxLayout(this);
    const auto addList = [&](const QString& id, const QString& title) {
        auto* list = described(new QListWidget, id, title, "Click one to start it.");
        list->setItemDelegate(new EntryPainter(list));
        list->setResizeMode(QListView::Adjust);
        list->setMouseTracking(true);
        list->setSpacing(3);
        list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        const auto choose = [this](const QListWidgetItem* item) {
            if (isVisible()) {
                hide();
                emit chosen(item->data(Qt::UserRole).toString());
            }
        };
        connect(list, &QListWidget::itemClicked, this, choose);
        connect(list, &QListWidget::itemActivated, this, choose);
        auto* section = new Section(title);
        section->addRow(list);
        columns->addWidget(section);
        return list;
    };

    QPixmap placeholder(em(5), em(5));
    placeholder.fill(ink().rule);
    std::vector<std::pair<QListWidgetItem*, Case>> entries;
    const auto add = [&](QListWidget* list, std::string_view name, const std::string& text,
                         const Case& shown) {
        entries.emplace_back(new QListWidgetItem(placeholder, qt(text), list), shown);
        entries.back().first->setData(Qt::UserRole, qt(name));
    };
    QListWidget* lessons = addList("galleryLessons", "Lessons");
    for (const auto& [name, text] : builtInLessons()) {
        const Lesson lesson = parseLesson(std::string(text), std::string(name));
        add(lessons, name, lesson.title + "\n" + lesson.description,
            lesson.steps[lesson.steps.size() / 2].start.setup);
    }
    QListWidget* cases = addList("galleryCases", "Cases");
    for (const BuiltInCase& builtIn : builtInCases()) {
        const Case setup = loadCase(std::string(builtIn.name)).setup;
        add(cases, builtIn.name, setup.title + "\n" + setup.description, setup);
    }

    m_job.start([entries, pixels = em(10)](const Job& job, const BackgroundJob::Deliver& deliver) {
        for (const auto& entry : entries) {
            deliver([item = entry.first, image = thumbnailOf(entry.second, pixels, job)] {
                item->setIcon(QPixmap::fromImage(image));
            });
        }
    });
}

} // namespace fluxscope
