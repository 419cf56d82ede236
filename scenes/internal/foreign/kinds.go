package foreign

const (
	asCSV    = "save it as CSV, with the columns x, y and z"
	asMesh   = "export it as STL, OBJ or PLY"
	asPoints = "export its points as PLY, or as CSV with the columns x, y and z"
	asVox    = "export it as MagicaVoxel's .vox"
	asPNG    = "save it as PNG"
	asArray  = "save the array with numpy.save, or its cells as CSV"
	unpack   = "unpack it first; only gzip is read as it is"
	noShape  = "it holds no shape"
)

// kinds has the narrower of two signatures first.
var kinds = []kind{
	{"an Excel workbook", asCSV, ".xlsx .xlsm .xlsb", zipWith("xl/")},
	{"an OpenDocument spreadsheet", asCSV, ".ods", zipWith("opendocument.spreadsheet")},
	{"a Word document", "save the cells as plain text", ".docx", zipWith("word/")},
	{"a 3MF model", asMesh, ".3mf", zipWith("3D/")},
	{"a NumPy .npz archive", "unpack it, and open the .npy file in it", ".npz", zipWith(".npy")},
	{"a zip archive or a spreadsheet", "unpack it, or save it as CSV", ".zip", magic(0, "PK\x03\x04")},
	{"an old Excel or Office document", asCSV, ".xls .doc", magic(0, "\xd0\xcf\x11\xe0")},
	{"gzipped twice", "unpack it once", "", magic(0, "\x1f\x8b")},
	{"a bzip2 archive", unpack, ".bz2", magic(4, "1AY&SY")},
	{"an xz archive", unpack, ".xz", magic(0, "\xfd7zXZ")},
	{"a Zstandard archive", unpack, ".zst", magic(0, "\x28\xb5\x2f\xfd")},
	{"a 7-Zip archive", unpack, ".7z", magic(0, "7z\xbc\xaf")},
	{"a RAR archive", unpack, ".rar", magic(0, "Rar!\x1a")},
	{"a tar archive", unpack, ".tar .tgz", magic(257, "ustar")},

	{"a MATLAB .mat file", "save the cells with writematrix", ".mat", text(`MATLAB \d\.\d MAT-file`)},
	{"an HDF5 file", asArray, ".h5 .hdf5", magic(0, "\x89HDF")},
	{"a Parquet table", asCSV, ".parquet", magic(0, "PAR1")},
	{"an Arrow or Feather table", asCSV, ".feather .arrow", magic(0, "ARROW1")},
	{"a Python pickle", asArray, ".pkl .pickle .pt", magic(0, "\x80\x02]", "\x80\x02}", "\x80\x02c", "\x80\x03", "\x80\x04\x95", "\x80\x05\x95")},
	{"R's own data file", "save the cells with write.csv", ".rds .rdata .rda", magic(0, "X\n\x00\x00", "RDX2\n", "RDX3\n")},
	{"an SQLite database", asCSV, ".sqlite", magic(0, "SQLite format 3")},
	{"a Matrix Market file", asCSV, ".mtx", text(`%%MatrixMarket`)},
	{"a Jupyter notebook", asCSV, ".ipynb", text(`\{\s*"cells"\s*:\s*\[\s*\{[^\]]*"cell_type"`)},
	{"a NRRD volume", asArray, ".nrrd", text(`NRRD000\d`)},
	{"a NIfTI volume", asArray, ".nii", magic(344, "n+1\x00")},
	{"a DICOM image", asArray, ".dcm", magic(128, "DICM")},
	{"an OpenVDB volume", asMesh, ".vdb", magic(0, " BDV")},
	{"an OctoMap tree", asPoints, ".bt .ot", text(`# Octomap OcTree`)},

	{"a Sproxel CSV grid", "export it as OBJ, or as .vox by way of another voxel editor", "", text(`\d+,\d+,\d+[,\s]*\n#[[:xdigit:]]{8}(?:,#[[:xdigit:]]{8}|,*\s*\n|\s*\z)`)},
	{"a Qubicle model", asVox, ".qb .qbt .qbcl", magic(0, "\x01\x01\x00\x00", "QB 2", "QBCL")},
	{"a Qubicle Exchange file", asVox, ".qef", text(`Qubicle Exchange Format`)},
	{"a Goxel project", asVox, ".gox", magic(0, "GOX ")},
	{"a model of Slab6 or Voxlap", asVox, ".kv6 .kvx .vxl", magic(0, "Kvxl")},
	{"a Minecraft schematic", asVox, ".schematic .schem .litematic .nbt .mcstructure", magic(0, "\x0a\x00\x09Schematic")},

	{"a binary glTF model", asMesh, ".glb", magic(0, "glTF")},
	{"a glTF model", asMesh, ".gltf", text(`\{[^\[]*"asset"\s*:\s*\{[^}]*"version"\s*:\s*"`)},
	{"an FBX model", asMesh, ".fbx", text(`Kaydara FBX|; FBX \d`)},
	{"a Blender project", asMesh, ".blend", magic(0, "BLENDER")},
	{"a USD scene", asMesh, ".usd .usda .usdc .usdz", text(`PXR-USDC|#usda \d`)},
	{"an OFF mesh", asMesh, ".off", text(`(?:#.*\s*)*(?:ST)?C?N?OFF\s*(?:#.*\s*)*\d+[ \t]+\d+[ \t]+\d+`)},
	{"a VTK file", asMesh, ".vtk", text(`# vtk DataFile`)},
	{"a VTK XML file", asMesh, ".vtu .vti .vtp", xml("VTKFile")},
	{"a Gmsh mesh", asMesh, ".msh", text(`\$MeshFormat`)},
	{"a VRML model", asMesh, ".wrl", text(`#VRML V`)},
	{"an X3D model", asMesh, ".x3d", xml("X3D")},
	{"a COLLADA model", asMesh, ".dae", xml("COLLADA")},
	{"an AMF model", asMesh, ".amf", xml("amf")},
	{"a STEP model", asMesh, ".step .stp", text(`ISO-10303-21`)},
	{"a DXF drawing", asMesh, ".dxf", text(`(?:999\s*\n.*\s*)?0\s*\n\s*SECTION`)},
	{"a model of a CAD program", asMesh, ".3ds .scad .dwg .iges .igs .skp .sldprt .fcstd .ldr .mpd", nil},
	{"a material library", "open the OBJ file that uses it", ".mtl", text(`(?:#.*\s*)*newmtl `)},
	{"a PCD point cloud", asPoints, ".pcd", text(`# \.PCD v|VERSION 0?\.\d\s+FIELDS`)},
	{"a LAS point cloud", asPoints, ".las .laz", magic(0, "LASF")},
	{"a molecule in the XYZ format of chemistry", asCSV, "", text(`\d+[ \t\r]*\n.*\n\s*[A-Z][a-z]?(?:[ \t]+-?\d+\.\d+){3}`)},

	{"a JPEG picture", asPNG, ".jpg .jpeg", magic(0, "\xff\xd8\xff")},
	{"a GIF picture", asPNG, ".gif", magic(0, "GIF87a", "GIF89a")},
	{"a BMP picture", asPNG, ".bmp", func(head []byte) bool { return magic(0, "BM")(head) && magic(6, "\x00\x00\x00\x00")(head) }},
	{"a TIFF picture", asPNG, ".tif .tiff", magic(0, "II*\x00", "MM\x00*")},
	{"a WebP picture", asPNG, ".webp", magic(8, "WEBPVP8")},
	{"a Netpbm picture", asPNG, ".pbm .pgm .ppm", text(`P[1-6]\s+(?:#.*\s*)*\d+[ \t]+\d+\s*\n`)},
	{"an SVG drawing", asPNG, ".svg", xml("svg")},
	{"a film or a HEIF picture", "save a picture as PNG", ".mp4 .mov .heic", magic(4, "ftyp")},
	{"a PDF document", "save a picture as PNG, or the cells as CSV", ".pdf", text(`%PDF-\d`)},
	{"a document in rich text", "save it as plain text", ".rtf", text(`\{\\rtf`)},
	{"a web page", "if it was to be a download, fetch the raw file instead", ".html .htm", xml("html")},
	{"a pointer of Git LFS", `fetch the file itself with "git lfs pull"`, "", text(`version https://git-lfs`)},
	{"a formula in DIMACS CNF", `make a scene of it with "cubeflow gen sat"`, ".cnf", text(`(?:c.*\s*)*p\s+cnf\s`)},
	{"a program", noShape, ".exe", magic(0, "\x7fELF", "MZ\x90\x00", "\xcf\xfa\xed\xfe")},
}
