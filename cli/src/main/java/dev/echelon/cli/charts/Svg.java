package dev.echelon.cli.charts;

import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Figures as SVG, which serves as a file or as an element of an HTML page. */
public final class Svg {
  private static final int DECIMALS = 2;

  private Svg() {}

  /** The figures of one page need different prefixes for their ids. */
  public static String of(Figure figure, String title, String idPrefix) {
    try {
      Document document =
          DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
      SVGGraphics2D canvas = new SVGGraphics2D(context(document, idPrefix), false);
      figure.paint(canvas);
      Element root = canvas.getRoot();
      root.setAttribute("width", String.valueOf(figure.width()));
      root.setAttribute("height", String.valueOf(figure.height()));
      root.setAttribute("viewBox", "0 0 " + figure.width() + " " + figure.height());
      root.setAttribute("role", "img");
      // Batik gives its first child, which nothing refers to, the same id in every figure.
      ((Element) root.getFirstChild()).removeAttribute("id");
      Element name = document.createElementNS(root.getNamespaceURI(), "title");
      name.setTextContent(title);
      root.insertBefore(name, root.getFirstChild());
      return serialize(root);
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IllegalStateException(e);
    }
  }

  private static SVGGeneratorContext context(Document document, String idPrefix) {
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
    context.setComment(null);
    context.setPrecision(DECIMALS);
    context.setIDGenerator(
        new SVGIDGenerator() {
          @Override
          public String generateID(String kind) {
            return idPrefix + super.generateID(kind);
          }
        });
    // Batik's own encoder is in a further library.
    context.setImageHandler(
        new ImageHandlerBase64Encoder() {
          @Override
          public void encodeImage(RenderedImage image, OutputStream bytes) {
            try {
              Png.encode(image, bytes);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        });
    return context;
  }

  private static String serialize(Element root) throws TransformerException {
    Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
    writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
    StringWriter text = new StringWriter();
    writer.transform(new DOMSource(root), new StreamResult(text));
    return text.append('\n').toString();
  }
}
