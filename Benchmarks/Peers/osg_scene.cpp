// The box field in OpenSceneGraph. It reads the scene from standard input, then obeys one byte at a time:
// 'm' and three floats move every box and draw a frame; 'r' writes the last frame's pixels. Each is answered with a byte.
#include <cstdio>
#include <vector>
#include <osg/CullFace>
#include <osg/Geometry>
#include <osg/MatrixTransform>
#include <osgViewer/Viewer>

template <typename T> static std::vector<T> readArray()
{
    int count = 0;
    std::vector<T> items(std::fread(&count, sizeof count, 1, stdin) == 1 ? count : 0);
    items.resize(std::fread(items.data(), sizeof(T), items.size(), stdin));
    return items;
}

struct Finish : osg::Camera::DrawCallback
{
    std::vector<unsigned char>* pixels = nullptr;

    void operator()(osg::RenderInfo&) const override
    {
        if (pixels)
            glReadPixels(0, 0, 256, 256, GL_RGBA, GL_UNSIGNED_BYTE, pixels->data());
        glFinish();
    }
};

int main()
{
    const auto places = readArray<osg::Vec3>();
    const auto colors = readArray<osg::Vec4>();
    const auto corners = readArray<osg::Vec3>();
    const auto indices = readArray<unsigned short>();

    osg::ref_ptr<osg::Geometry> box = new osg::Geometry;
    box->setUseDisplayList(false);
    box->setUseVertexBufferObjects(true);
    box->setCullingActive(false);
    box->setVertexArray(new osg::Vec3Array(corners.begin(), corners.end()));
    box->addPrimitiveSet(new osg::DrawElementsUShort(GL_TRIANGLES, indices.begin(), indices.end()));

    std::vector<osg::ref_ptr<osg::MatrixTransform>> nodes;
    for (size_t i = 0; i < places.size(); i++)
    {
        nodes.push_back(new osg::MatrixTransform);
        nodes[i]->setCullingActive(false);
        nodes[i]->addChild(box);
        nodes[i]->getOrCreateStateSet()->addUniform(new osg::Uniform("uColor", colors[i]));
        if (i > 0)
            nodes[(i - 1) / 10]->addChild(nodes[i]);
    }

    osg::ref_ptr<osg::Program> program = new osg::Program;
    program->addShader(new osg::Shader(osg::Shader::VERTEX, "void main() { gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex; }"));
    program->addShader(new osg::Shader(osg::Shader::FRAGMENT, "uniform vec4 uColor; void main() { gl_FragColor = uColor; }"));
    nodes[0]->getStateSet()->setAttributeAndModes(program);
    nodes[0]->getStateSet()->setAttributeAndModes(new osg::CullFace);

    osgViewer::Viewer viewer;
    osg::ref_ptr<Finish> finish = new Finish;
    viewer.setThreadingModel(osgViewer::Viewer::SingleThreaded);
    viewer.setUpViewInWindow(0, 0, 256, 256);
    viewer.setSceneData(nodes[0]);
    osg::Camera* camera = viewer.getCamera();
    camera->setClearColor(osg::Vec4(0, 0, 0, 1));
    camera->setCullingMode(osg::CullSettings::NO_CULLING);
    camera->setComputeNearFarMode(osg::CullSettings::DO_NOT_COMPUTE_NEAR_FAR);
    camera->setProjectionMatrixAsOrtho(-1, 1, -1, 1, -2, 2);
    camera->setViewMatrix(osg::Matrix::identity());
    camera->setFinalDrawCallback(finish);
    viewer.realize();

    osg::Vec3 drift;
    std::vector<unsigned char> pixels(256 * 256 * 4);
    for (int order; (order = std::getchar()) != EOF;)
    {
        if (order == 'm' && std::fread(&drift, sizeof drift, 1, stdin) == 1)
            for (size_t i = 0; i < nodes.size(); i++)
                nodes[i]->setMatrix(osg::Matrix::translate(places[i] + drift));
        finish->pixels = order == 'r' ? &pixels : nullptr;
        viewer.frame();
        std::fwrite(pixels.data(), 1, order == 'r' ? pixels.size() : 0, stdout);
        std::putchar('.');
        std::fflush(stdout);
    }
}
