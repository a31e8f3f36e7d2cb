// The command line's fields, read back by VTK. It is built with the window, which brings VTK.

#include "tests/support/executable.h"

#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkXMLImageDataReader.h>

using namespace fluxscope;
using namespace fluxscope::test;

class ParaviewFilesTest : public QObject {
    Q_OBJECT

private slots:
    void fieldsAreReadBackByVtk_data()
    {
        QTest::addColumn<QString>("grid");
        QTest::addColumn<int>("cells");
        QTest::newRow("1-D") << "cells = [3], lower = [-1]" << 3;
        QTest::newRow("2-D") << "cells = [3, 2], lower = [-1, 0.5]" << 6;
        QTest::newRow("3-D") << "cells = [3, 2, 4], lower = [-1, 0.5, -3]" << 24;
    }
    void fieldsAreReadBackByVtk()
    {
        QFETCH(const QString, grid);
        QFETCH(const int, cells);
        Executable cli("fluxscope-cli");
        const QString pressure =
            QStringList{"x", "2*y", "3*z"}.mid(0, grid.count(',') / 2 + 1).join('+');
        cli.write(
            "case.toml",
            QString("grid = {boundary = 'zero-gradient', %1}\ninitial = {u = '5*x', p = '%2'}")
                .arg(grid, pressure)
                .toUtf8());
        QCOMPARE(cli.run("run case.toml --set time.end=0.25 --out out").exitCode, 0);

        vtkNew<vtkXMLImageDataReader> reader;
        reader->SetFileName(qPrintable(cli.path("out/fields_0000.vti")));
        reader->Update();
        vtkImageData* image = reader->GetOutput();
        QCOMPARE(image->GetNumberOfCells(), cells);
        const auto check = [](vtkDataSetAttributes* data, vtkIdType id, const Point& at) {
            CHECK_NEAR(data->GetArray("pressure")->GetTuple1(id), at[0] + 2 * at[1] + 3 * at[2],
                       1e-13);
            CHECK_NEAR(data->GetArray("velocity")->GetTuple3(id)[0], 5 * at[0], 1e-13);
            QCOMPARE(data->GetArray("velocity")->GetTuple3(id)[2], 0.0);
        };
        for (vtkIdType id = 0; id < image->GetNumberOfPoints(); ++id) {
            Point at{};
            image->GetPoint(id, at.data());
            check(image->GetPointData(), id, at);
        }
        for (vtkIdType id = 0; id < cells; ++id) {
            std::array<double, 6> box{};
            image->GetCellBounds(id, box.data());
            check(image->GetCellData(), id,
                  {(box[0] + box[1]) / 2, (box[2] + box[3]) / 2, (box[4] + box[5]) / 2});
        }

        reader->SetFileName(qPrintable(cli.path("out/fields_0001.vti")));
        reader->Update();
        QCOMPARE(reader->GetOutput()->GetFieldData()->GetArray("TimeValue")->GetTuple1(0), 0.25);
    }
};

EVENT_LOOP_TEST(ParaviewFilesTest)
#include "paraview_files_test.moc"
